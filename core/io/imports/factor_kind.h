// Infers whether a fund holds periodic growth factors or cumulative wealth factors, as files rarely say.
#pragma once

#include "core/io/imports/raw_scenarios.h"
#include "core/io/imports/scenario_import.h"

namespace plumb {

/// With fewer steps than this over all its scenarios, a cumulative fund can look periodic by chance.
inline constexpr int kMinStepsToInferFactors = 120;

/// Returns nothing with under four steps, or if the fund could be either kind, as a money market fund can.
/// `paths` has one row for each step of `step` months.
std::optional<ImportOptions::Factors> inferFactorKind(const Paths& paths, int step);

/// Sets each unstated kind: cumulative if the fund does not start at 1, else `stated`, else inferred from the
/// fund or the other funds. Throws InputError if that is ambiguous, or time zero differs between scenarios.
void resolveFactorKinds(RawScenarios& raw, std::optional<ImportOptions::Factors> stated, Notices& notices);

/// Throws InputError if a cumulative fund of 12 steps or more looks periodic. A small sample gets a notice.
void checkCumulative(const RawSeries& series, int step, Notices& notices);

} // namespace plumb
