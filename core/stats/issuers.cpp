#include "core/stats/issuers.h"

#include "core/models/series.h"

#include <cmath>

namespace plumb {

// The standard fixes this engine's bits, and not those of its distributions.
double Issuers::uniform() {
    return (static_cast<double>(m_random() >> 11U) + 0.5) * 0x1p-53;
}

Issuers::Outcome Issuers::follow(size_t rating, double from, double until) {
    while (rating != kDefault) {
        const std::vector<double>& row = m_generator[rating];
        const double leaving = std::abs(row[rating]);
        from -= std::log(uniform()) / leaving;
        if (from > until)
            return {rating, until};
        double share = uniform() * leaving;
        for (size_t to = 0; to < row.size() && share > 0; ++to)
            if (row[to] > 0) {
                share -= row[to];
                rating = to;
            }
    }
    return {rating, from};
}

} // namespace plumb
