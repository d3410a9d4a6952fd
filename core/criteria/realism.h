// Plumbline's built-in checks that scenarios are realistic. `checks` are the findings of realismPack().
#pragma once

#include "core/criteria/pack.h"

namespace plumb {

/// Returns the pack that is judged along with any other, so that unrealistic scenarios never simply pass.
const Pack& realismPack();

/// Returns the checks that concern scenarios with these series and this step in months. Scenarios are not
/// unrealistic for having no equity, or for having no monthly changes.
std::vector<Criterion> realismChecksFor(const std::vector<std::string>& series, int step);

/// Returns true if a check fails by more than sampling noise, which in a small set can look like a kink.
bool isClearlyUnrealistic(std::span<const Finding> checks);
/// Returns a clause such as "the share of inverted curves is 1%, and should be 3 to 25%".
std::string describeFailedCheck(const Finding& check);
/// Returns a sentence that lists the failed checks, or an empty string if none fails.
std::string describeRealismFailures(std::span<const Finding> checks);
/// Returns a sentence that lists the failed checks or else says that checks are pending, skipped or passed.
std::string describeRealism(std::span<const Finding> checks);

} // namespace plumb
