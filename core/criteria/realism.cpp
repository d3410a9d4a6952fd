#include "core/criteria/realism.h"

#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {

const Pack& realismPack() {
    static const Pack pack = loadPack("realism");
    return pack;
}

bool isClearlyUnrealistic(std::span<const Finding> checks) {
    return std::ranges::any_of(
        checks, [](const Finding& check) { return check.verdict == Verdict::Fail && !check.tooClose; });
}

std::string describeRealismFailures(std::span<const Finding> checks) {
    std::vector<std::string> failures;
    for (const Finding& check : checks)
        if (check.verdict == Verdict::Fail)
            failures.push_back(fmt::format("the {}{} is {}, and should be {}{}",
                                           lowerCase(check.title.substr(0, 1)), check.title.substr(1),
                                           formatValue(check, check.value), formatLimits(check),
                                           check.tooClose ? " (this may be sampling noise)" : ""));
    const char* const verdict =
        isClearlyUnrealistic(checks) ? "Unrealistic" : "Perhaps unrealistic, but more scenarios would tell";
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
        return "Plumbline's checks of realism find no kink, and plausible inversions, negative rates and "
               "slope.";
    return fmt::format("Realism could not be checked for {}, which takes 30 years of the 1Y and 20Y yields.",
                       joinList(skipped, "and"));
}

} // namespace plumb
