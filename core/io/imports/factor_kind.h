#pragma once

#include "core/io/imports/scenario_import.h"
#include "core/io/imports/written_scenarios.h"

namespace plumb {

// A fund's file holds either each period's growth factors or cumulative wealth factors, and rarely says
// which.

/// With fewer steps than this over all its scenarios, a cumulative fund can look periodic by chance.
inline constexpr int kStepsToJudgeFactors = 120;

/// Empty for a fund that could be either, such as a money market fund. `step` is in months.
std::optional<ImportOptions::Factors> inferFactorKind(const Paths& paths, int step);

/// Gives each fund whose file does not say the stated kind, or else the inferred one. Throws InputError if
/// that is in doubt.
void resolveFactorKinds(WrittenScenarios& written, std::optional<ImportOptions::Factors> stated,
                        Notices& notices);

/// Refuses a fund that a mapping or a layout gives as cumulative, if it looks periodic.
void checkCumulative(const WrittenSeries& series, int step, Notices& notices);

} // namespace plumb
