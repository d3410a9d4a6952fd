#pragma once

namespace plumb {

/// Plumbline's present fit of the three-factor model.
inline constexpr const char* kCurrentFit = "three-factor-2026";

/// The scenarios of the Academy's workbook.
inline constexpr const char* kPrescribed = "airg-prescribed";

} // namespace plumb
