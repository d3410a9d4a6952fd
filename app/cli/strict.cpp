#include "app/cli/strict.h"

#include "core/criteria/realism.h"
#include "core/project/alterations.h"
#include "core/studies/result_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

namespace plumb {
namespace {

ExitCode exitCodeFor(const std::vector<std::string>& reasons) {
    for (const std::string& reason : reasons)
        fmt::print(stderr, "Not a clean pass: {}\n", reason);
    return reasons.empty() ? kDone : kCriterionFailed;
}

/// Returns a reason for each run that the window's header would not show in green.
std::vector<std::string> whyNotGreen(std::span<const NamedResult> runs) {
    std::vector<std::string> reasons;
    for (const NamedResult& run : runs) {
        const OverallVerdict verdict = overallVerdict(*run.result);
        const Scorecard card = score(run.result->findings);
        if (verdict.tone != Table::Tone::Pass)
            reasons.push_back(fmt::format(
                "{}: {}.", run.name, card.pass + card.fail > 0 ? verdict.full : "No criterion was judged"));
    }
    return reasons;
}

} // namespace

ExitCode strictExitCode(std::span<const NamedResult> runs) {
    return exitCodeFor(whyNotGreen(runs));
}

ExitCode strictExitCode(const Project& project, std::span<const NamedResult> runs) {
    std::vector<std::string> reasons = whyNotGreen(runs);
    for (const Candidate& candidate : project.candidates)
        if (!candidate.upToDate())
            reasons.push_back(candidate.name + ": Its present inputs have no stored run.");
    if (!alteredTables(project).empty())
        reasons.emplace_back("The project was changed outside Plumbline.");
    return exitCodeFor(reasons);
}

ExitCode strictExitCode(const CriteriaSearch& search, const SearchOutcome& outcome, Engine& engine) {
    std::vector<std::string> reasons;
    if (const int missed = outcome.missed(true); missed > 0)
        reasons.push_back(fmt::format("The result misses {} of the required criteria.", missed));
    for (const Aim& aim : search.aims)
        if (aim.required && std::ranges::none_of(outcome.aims, [&](const SearchOutcome::AimOutcome& judged) {
                return judged.after.pack == aim.pack && judged.after.id == aim.criterion.id;
            }))
            reasons.push_back(fmt::format("The required criterion {} was not judged.", aim.criterion.id));
    RunRequest fitted = search.request;
    fitted.simulation().parameters = outcome.values;
    fitted.packs = {realismPack()};
    const ScenarioSet set = engine.scenarios(fitted);
    fitted.packs.front().criteria = realismChecksFor(set.series, set.step);
    fitted.complete = true;
    const std::vector<Finding> checks = engine.run(fitted, ResultDetail::Verdicts).findings;
    if (score(checks).pass < std::ssize(checks))
        reasons.push_back(describeRealism(checks));
    return exitCodeFor(reasons);
}

} // namespace plumb
