#pragma once

#include "core/studies/study.h"

#include <string>
#include <vector>

namespace plumb {

/// What stands for it in a study's options.
std::string keyOfPeer(const ComparedResult& peer);

void requireTwoToCompare(const std::vector<ComparedResult>& peers);

} // namespace plumb
