#include "core/market/curve.h"

#include <cmath>

namespace plumb {

double interpolate(const Quotes& quotes, double years) {
    const auto above = quotes.lower_bound(years);
    if (above == quotes.end())
        return quotes.rbegin()->second;
    if (above == quotes.begin() || above->first == years)
        return above->second;
    const auto below = std::prev(above);
    const double weight = (years - below->first) / (above->first - below->first);
    return below->second + weight * (above->second - below->second);
}

Curve interpolateCurve(const Quotes& quotes) {
    Curve curve;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        curve.yields.at(tenor) = interpolate(quotes, kTenorYears.at(tenor));
        curve.filled[tenor] = !quotes.contains(kTenorYears.at(tenor));
    }
    return curve;
}

std::vector<std::string> filledTenors(const Curve& curve) {
    std::vector<std::string> names;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (curve.filled[tenor])
            names.emplace_back(kTenorNames.at(tenor));
    return names;
}

bool matchesWithinRounding(const Curve& read, const Curve& published) {
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (!read.filled[tenor] && !(std::abs(read[tenor] - published[tenor]) <= 0.5e-4))
            return false;
    return true;
}

} // namespace plumb
