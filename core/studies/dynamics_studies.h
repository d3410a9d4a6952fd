// Presents the dynamics of the yield curve beside those of history.
#pragma once

#include "core/diagnostics/curve_dynamics.h"
#include "core/studies/study.h"

namespace plumb {

/// Shows each candidate beside `history`, which must have been measured with the same step.
Study dynamicsStudy(const std::vector<Labeled<CurveDynamics>>& candidates, const CurveDynamics& history);

/// Returns two sentences on the curve's correlation, first principal component and volatility. They begin
/// with `subject`, such as "In history".
std::string describeDynamics(const std::string& subject, const CurveDynamics& dynamics);

} // namespace plumb
