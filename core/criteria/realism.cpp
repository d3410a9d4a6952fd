#include "core/criteria/realism.h"

#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {

const Pack& realismPack() {
    static const Pack pack = loadPack("realism");
    return pack;
}

std::vector<Criterion> realismChecksFor(const std::vector<std::string>& series, int step) {
    std::vector<Criterion> checks = realismPack().criteria;
    std::erase_if(checks, [&](const Criterion& check) {
        const Observation& observed = leavesOf(check.query).front()->observed;
        return (observed.info().family == SeriesFamily::Equity && !contains(series, observed.series)) ||
               (isDifference(observed.transform) && observed.period % step != 0);
    });
    return checks;
}

bool isClearlyUnrealistic(std::span<const Finding> checks) {
    return std::ranges::any_of(
        checks, [](const Finding& check) { return check.verdict == Verdict::Fail && !check.tooClose; });
}

std::string describeFailedCheck(const Finding& check) {
    return fmt::format("the {}{} is {}, and should be {}{}", lowerCase(check.title.substr(0, 1)),
                       check.title.substr(1), formatValue(check, check.value), formatLimits(check),
                       check.tooClose ? " (this may be sampling noise)" : "");
}

std::string describeRealismFailures(std::span<const Finding> checks) {
    std::vector<std::string> failures;
    for (const Finding& check : checks)
        if (check.verdict == Verdict::Fail)
            failures.push_back(describeFailedCheck(check));
    const char* const verdict =
        isClearlyUnrealistic(checks) ? "Unrealistic" : "Realism is inconclusive with so few scenarios";
    return failures.empty() ? "" : fmt::format("{}: {}.", verdict, fmt::join(failures, "; "));
}

std::string describeRealism(std::span<const Finding> checks) {
    if (checks.empty())
        return "Realism was not checked on this run.";
    if (std::string failures = describeRealismFailures(checks); !failures.empty())
        return failures;
    if (score(checks).pending > 0)
        return "The checks of realism are still to come.";
    std::vector<std::string> skipped;
    for (const Finding& check : checks)
        if (check.verdict == Verdict::NotApplicable)
            skipped.push_back(check.id);
    if (skipped.empty())
        return fmt::format("The scenarios pass the {} checks of realism that were made.", checks.size());
    return fmt::format("Realism could not be checked for {}, because the checks need 30 years of scenarios, "
                       "and most need the 1Y and 20Y yields.",
                       joinList(skipped, "and"));
}

} // namespace plumb
