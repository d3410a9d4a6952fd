// The names of the bundled calibrations that the code refers to.
#pragma once

namespace plumb {

/// Plumbline's current fit of the three-factor model.
inline constexpr const char* kCurrentFitPreset = "three-factor-2026";

/// The calibration that reproduces the scenarios of the Academy's workbook.
inline constexpr const char* kPrescribedPreset = "airg-prescribed";

} // namespace plumb
