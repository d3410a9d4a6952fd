#include "core/contracts/result_block.h"

#include "core/compute/hash.h"

#include <fmt/format.h>

namespace plumb {

Shared<NumberedFigures> numberedFigures(std::vector<int> numbers, std::vector<double> figures) {
    std::string key = hashOf(fmt::format("{}: {}", fmt::join(numbers, " "), fmt::join(figures, " ")));
    return Shared(NumberedFigures{std::move(key), std::move(numbers), std::move(figures)});
}

} // namespace plumb
