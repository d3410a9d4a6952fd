#pragma once

// Declares results that the user imports from another projection system.

#include "core/compute/shared.h"

#include <string>
#include <vector>

namespace plumb {

inline constexpr size_t kMostBlocks = 100;

/// One value for each scenario number. The numbers are in ascending order.
struct NumberedFigures {
    /// A hash of the other members.
    std::string key;
    std::vector<int> numbers;
    std::vector<double> figures;
};

/// One column of the user's results. A higher result is worse.
struct ResultBlock {
    std::string name;
    /// The name of the file that held the results.
    std::string source;
    /// Identifies the scenarios that the block was attached to.
    std::string scenariosKey;
    Shared<NumberedFigures> results;

    bool operator==(const ResultBlock&) const = default;
};

/// Returns the numbers and values with their `key` computed.
Shared<NumberedFigures> numberedFigures(std::vector<int> numbers, std::vector<double> figures);

} // namespace plumb
