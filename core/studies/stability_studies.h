// Presents how a candidate's verdicts, tail percentiles and reserves depend on its starting curve.
#pragma once

#include "core/diagnostics/stability.h"
#include "core/studies/study.h"

namespace plumb {

/// The study has charts only for month ends. Its tables are of the values and of the verdicts that change.
Study stabilityStudy(const Stability& stability);
/// Tabulates every value from every start, which is too wide to print.
Table eachStartTable(const Stability& stability);

/// Returns sentences about `subject` on the starts from which a verdict fails or changes.
std::string describeVerdictStability(const std::string& subject, const Stability& stability);
/// Returns a sentence on the reserve that changes most, or "" if no contract is valued.
std::string describeReserveStability(const Stability& stability);

} // namespace plumb
