#include "core/stats/tail_paths.h"

#include "core/stats/distribution.h"
#include "core/text/number.h"

#include <algorithm>

namespace plumb {

std::span<const int> worstShare(std::span<const int> worstFirst, double share) {
    return worstFirst.first(
        std::max<size_t>(1, static_cast<size_t>(share * static_cast<double>(worstFirst.size()))));
}

Paths medianPath(const Paths& paths, std::span<const int> indices, int step) {
    const Paths some = paths.ofScenarios(indices);
    Paths median(1, paths.months());
    for (int month = 0; month <= paths.months(); ++month)
        median.fill(month,
                    month % step == 0 ? percentilesOf(some.at(month), std::array{0.5}).front() : kUndefined);
    return median;
}

Summary summarizePath(const Paths& paths, int index, int step) {
    std::vector<float> values;
    for (const int month : monthsIn({0, paths.months()}, step))
        values.push_back(paths.row(month)[index]);
    return summarize(values);
}

} // namespace plumb
