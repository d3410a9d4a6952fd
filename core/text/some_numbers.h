#pragma once

#include <span>
#include <string>

namespace plumb {

/// "1-40, 57 and 965 more": the first ranges, and a count of the numbers that they leave out.
std::string someNumbers(std::span<const int> numbers, size_t mostRanges = 6);

} // namespace plumb
