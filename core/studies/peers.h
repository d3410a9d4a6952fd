#pragma once

#include "core/studies/study.h"

#include <span>
#include <string>
#include <vector>

namespace plumb {

/// What stands for it in a study's options.
std::string keyOfPeer(const ComparedResult& peer);

void requireTwoToCompare(const std::vector<ComparedResult>& peers);

/// "starting spread and starting volatility": the conditions beside the curve that two of them have, with
/// different values. Empty if there is none.
std::string unlikeStartingConditions(const std::vector<const RunResult*>& results);
/// The same as a sentence to append, with a space in front.
std::string describeUnlikeStarts(std::span<const ComparedResult> peers);

} // namespace plumb
