#include "core/contracts/result_block.h"

#include "core/compute/hash.h"

#include <fmt/format.h>

namespace plumb {

Shared<NumberedValues> makeNumberedValues(std::vector<int> numbers, std::vector<double> values) {
    std::string key = hashOf(fmt::format("{}: {}", fmt::join(numbers, " "), fmt::join(values, " ")));
    return Shared(NumberedValues{std::move(key), std::move(numbers), std::move(values)});
}

} // namespace plumb
