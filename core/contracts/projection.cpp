#include "core/contracts/projection.h"

#include "core/market/curve.h"

#include <algorithm>

namespace plumb {

MarketPaths::MarketPaths(std::map<std::string, PathsPtr> series, const std::string& fund, int longestYield)
    : m_series(std::move(series)) {
    if (!fund.empty())
        m_fund = m_series.at(fund).get();
    std::map<double, const Paths*> held;
    for (size_t tenor = k1Y; tenor < kTenorCount; ++tenor)
        if (const auto found = m_series.find(tenorSeries(tenor)); found != m_series.end())
            held[kTenorYears.at(tenor)] = found->second.get();
    for (int maturity = 1; maturity <= longestYield; ++maturity) {
        const auto longer = held.lower_bound(maturity);
        const auto shorter = std::prev(held.upper_bound(maturity));
        const double weight =
            shorter == longer ? 0 : (maturity - shorter->first) / (longer->first - shorter->first);
        m_byMaturity.push_back({shorter->second, longer->second, weight});
    }
}

double lapseMultiple(double guarantee, double account, double least) {
    constexpr double kSlopeOfLapses = 1.25;
    constexpr double kThreshold = 1.1;
    return account > 0 ? std::clamp(1 - kSlopeOfLapses * (guarantee / account - kThreshold), least, 1.0)
                       : least;
}

} // namespace plumb
