// Infers whether a fund holds periodic growth factors or cumulative wealth factors, as files rarely say.
#pragma once

#include "core/io/imports/raw_scenarios.h"
#include "core/io/imports/scenario_import.h"

namespace plumb {

/// With fewer steps than this over all its scenarios, a cumulative fund can look periodic by chance.
inline constexpr int kMinStepsToInferFactors = 120;

/// Returns nothing for a fund that could be either kind, such as a money market fund. `step` is in months.
std::optional<ImportOptions::Factors> inferFactorKind(const Paths& paths, int step);

/// Sets the kind of each fund whose file does not state one, to `stated` or else by inference. Throws
/// InputError if the kind is ambiguous.
void resolveFactorKinds(RawScenarios& raw, std::optional<ImportOptions::Factors> stated, Notices& notices);

/// Throws InputError if a fund that is declared cumulative looks periodic. A small sample gets only a notice.
void checkCumulative(const RawSeries& series, int step, Notices& notices);

} // namespace plumb
