#pragma once

// The names of the bundled calibrations that the code refers to.

namespace plumb {

/// Plumbline's current fit of the three-factor model.
inline constexpr const char* kCurrentFit = "three-factor-2026";

/// The calibration that reproduces the scenarios of the Academy's workbook.
inline constexpr const char* kPrescribed = "airg-prescribed";

} // namespace plumb
