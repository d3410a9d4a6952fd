#pragma once

#include "core/compute/shared.h"

#include <string>
#include <vector>

namespace plumb {

inline constexpr size_t kMostBlocks = 100;

/// A figure for each of some scenarios, by their numbers, which rise.
struct NumberedFigures {
    /// A hash of the rest.
    std::string key;
    std::vector<int> numbers;
    std::vector<double> figures;
};

/// A column of results from the user's own projection system, of which higher is worse.
struct ResultBlock {
    std::string name;
    /// The file's name.
    std::string source;
    /// Tells the scenarios that it was attached to from all others.
    std::string scenariosKey;
    Shared<NumberedFigures> results;

    bool operator==(const ResultBlock&) const = default;
};

Shared<NumberedFigures> numberedFigures(std::vector<int> numbers, std::vector<double> figures);

} // namespace plumb
