// Declares results that the user imports from another projection system.
#pragma once

#include "core/compute/shared.h"

#include <string>
#include <vector>

namespace plumb {

inline constexpr size_t kMaxBlocks = 100;

/// One value for each scenario number. The numbers are in ascending order.
struct NumberedValues {
    /// A hash of the other members.
    std::string key;
    std::vector<int> numbers;
    std::vector<double> values;
};

/// One column of the user's results. A higher result is worse.
struct ResultBlock {
    std::string name;
    /// The name of the file that held the results.
    std::string source;
    /// Identifies the scenarios that the block was attached to.
    std::string scenariosKey;
    Shared<NumberedValues> results;

    bool operator==(const ResultBlock&) const = default;
};

/// Returns the numbers and values with their `key` computed. It neither sorts nor checks them.
Shared<NumberedValues> makeNumberedValues(std::vector<int> numbers, std::vector<double> values);

} // namespace plumb
