#pragma once

#include "core/criteria/judge.h"
#include "core/run/result.h"

namespace plumb {

/// Makes room in the result for a finding on every criterion of its packs, each of them awaited.
void awaitFindings(RunResult& result);
/// The same for the checks of realism, if it has any pack.
void awaitRealism(RunResult& result);

/// Which of a result's awaited findings to work out.
struct JudgingScope {
    /// `conditions` are those of the run that it needs.
    std::function<bool(const Finding&, const Criterion&, const RunConditions& conditions, bool ofRealism)>
        includes;
    std::function<bool(const Finding&)> wantsEvidence;
};

/// Gives the scenarios of the result's own run, or else of a further one. Throws InputError.
using ScenariosForConditions = std::function<ScenarioSet(const RunConditions& conditions, Notices& notices)>;

/// The measuring that those of the result's own run will need. The result's request must outlive it.
std::vector<SetWork> measuringFor(RunResult& result, const JudgingScope& scope, const ScenarioSet& own,
                                  Judge& judge, const Job& job);

/// Judges each on the run that it needs, and makes each such run once.
void judgeAwaited(RunResult& result, const JudgingScope& scope, const ScenariosForConditions& source,
                  Judge& judge, const Job& job);

/// Lends the awaited findings their figures of an earlier result, so that rows do not blank and jump.
void keepEarlierFigures(RunResult& result, const RunResult& earlier);

} // namespace plumb
