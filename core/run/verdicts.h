// Evaluation of a run's criteria, each on the main run or on the supplementary run that it needs.
#pragma once

#include "core/criteria/judge.h"
#include "core/run/result.h"

namespace plumb {

/// Replaces the output's findings with a pending finding for every criterion of its packs.
void resetFindings(RunOutput& result);
/// Replaces the output's realism findings with pending ones, or with none if the request has no packs.
void resetRealism(RunOutput& result);

/// Selects the pending findings to evaluate, and those among them that need an evidence chart.
struct JudgingScope {
    /// `conditions` describe the run that the criterion needs, and are empty for the main run.
    std::function<bool(const Finding&, const Criterion&, const RunConditions& conditions,
                       bool isRealismCheck)>
        includes;
    std::function<bool(const Finding&)> wantsEvidence;
};

/// Returns the scenarios of the supplementary run with these conditions, or of the main run if they are
/// empty. Throws InputError if that run cannot be made.
using ScenariosForConditions = std::function<ScenarioSet(const RunConditions& conditions, Notices& notices)>;

/// Returns the work that measures, on the main run, the statistics of the pending findings in the scope. The
/// output's request must outlive the work.
std::vector<SetTask> planMeasurements(RunOutput& result, const JudgingScope& scope, const ScenarioSet& main,
                                      Judge& judge, const Job& job);

/// Evaluates each pending finding in the scope, grouped by the run that it needs. An InputError from the main
/// run propagates, but one from a supplementary run becomes a note on that run's findings.
void judgeFindings(RunOutput& result, const JudgingScope& scope, const ScenariosForConditions& source,
                   Judge& judge, const Job& job);

/// Copies the earlier values into the pending findings, which stay pending, so that no row goes blank.
void showEarlierValues(Preview& preview, const RunOutput& earlier);

} // namespace plumb
