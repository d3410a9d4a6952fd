#include "core/text/some_numbers.h"

#include "core/text/words.h"

#include <vector>

namespace plumb {

std::string someNumbers(std::span<const int> numbers, size_t mostRanges) {
    std::vector<std::string> ranges = asRanges(numbers);
    if (ranges.size() <= mostRanges + 1)
        return listed(ranges, "and");
    ranges.resize(mostRanges);
    size_t shown = 0;
    for (const std::string& range : ranges) {
        const size_t dash = range.find('-', 1);
        shown += dash == std::string::npos
                     ? 1
                     : static_cast<size_t>(std::stoi(range.substr(dash + 1)) - numbers[shown]) + 1;
    }
    ranges.push_back(std::to_string(numbers.size() - shown) + " more");
    return listed(ranges, "and");
}

} // namespace plumb
