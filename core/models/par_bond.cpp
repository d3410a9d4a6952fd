#include "core/models/par_bond.h"

#include "core/market/curve.h"

#include <algorithm>

namespace plumb {
namespace {

/// Returns the tenors on either side of a maturity. They are equal at a tenor and below the first tenor.
std::pair<size_t, size_t> tenorsAround(double years) {
    const auto longer =
        static_cast<size_t>(std::ranges::lower_bound(kTenorYears, years) - kTenorYears.begin());
    return {longer == 0 || kTenorYears.at(longer) == years ? longer : longer - 1, longer};
}

CurvePoint pointAt(double years, const std::map<std::string, PathsPtr>& yields, std::string_view kind) {
    const auto [shorter, longer] = tenorsAround(years);
    const double width = kTenorYears.at(longer) - kTenorYears.at(shorter);
    return {yields.at(tenorSeries(shorter, kind)).get(), yields.at(tenorSeries(longer, kind)).get(),
            width > 0 ? (years - kTenorYears.at(shorter)) / width : 0};
}

} // namespace

std::vector<std::string> RolledBond::reads(double years, std::string_view kind) {
    std::vector<std::string> ids;
    for (size_t tenor = tenorsAround(years - 1.0 / 12).first; tenor <= tenorsAround(years).second; ++tenor)
        ids.push_back(tenorSeries(tenor, kind));
    return ids;
}

RolledBond::RolledBond(double maturity, const std::map<std::string, PathsPtr>& yields, std::string_view kind)
    : years(maturity), bought(pointAt(maturity, yields, kind)),
      sold(pointAt(maturity - 1.0 / 12, yields, kind)) {}

RolledBond RolledBond::onAllTenors(double maturity, const std::map<std::string, PathsPtr>& yields) {
    std::map<double, const Paths*> byYears;
    for (const auto& [id, paths] : yields)
        byYears[yieldMonths(id).value() / 12.0] = paths.get();
    const auto interpolatedAt = [&](double years) -> CurvePoint {
        const auto longer = byYears.lower_bound(years);
        if (longer == byYears.begin() || longer->first == years)
            return {longer->second, longer->second, 0};
        const auto shorter = std::prev(longer);
        return {shorter->second, longer->second, (years - shorter->first) / (longer->first - shorter->first)};
    };
    return {maturity, interpolatedAt(maturity), interpolatedAt(maturity - 1.0 / 12)};
}

} // namespace plumb
