// Declares what the pages that compare candidates have in common.
#pragma once

#include "core/studies/page.h"

#include <span>

namespace plumb {

/// Returns the key that identifies a candidate in a page's options.
std::string peerKey(const ComparedResult& peer);

/// Requires a second candidate or a baseline.
Unavailability requirePeer(const StudyContext& context);
/// Throws InputError if there are fewer than two results, as when the second candidate has not run yet.
void checkTwoResults(const std::vector<ComparedResult>& peers);

/// Lists the starting assumptions, other than the curve, to which two of the results give different values,
/// as in "starting spread and starting volatility". Returns "" if there are none.
std::string listDifferingAssumptions(const std::vector<const RunOutput*>& results);
/// Returns a sentence, with a leading space, on the starting assumptions that differ, or "" if none does.
std::string describeStartingDifferences(std::span<const ComparedResult> peers);

} // namespace plumb
