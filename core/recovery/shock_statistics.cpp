#include "core/recovery/shock_statistics.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

/// Returns the standardized step into each month from 1, or NaN for a step from near zero.
Matrix standardizedSteps(const FactorPaths& paths, const FactorDynamics& dynamics) {
    Matrix shocks(paths.size() - 1);
    for (size_t month = 1; month < paths.size(); ++month)
        std::ranges::transform(paths[month - 1], paths[month], std::back_inserter(shocks[month - 1]),
                               [&](double level, double next) {
                                   return dynamics.isNearZero(level)
                                              ? kUndefined
                                              : (next - dynamics.meanAt(level)) /
                                                    std::sqrt(dynamics.varianceAt(level));
                               });
    return shocks;
}

/// Returns the mean of term(first, second) over the pairs of shocks that are both defined. The standard error
/// is that of terms with unit variance.
EstimatedValue meanOver(std::span<const std::vector<double>> first,
                        std::span<const std::vector<double>> second, const auto& term) {
    double sum = 0, count = 0;
    for (size_t month = 0; month < std::min(first.size(), second.size()); ++month)
        for (size_t i = 0; i < first[month].size(); ++i)
            if (const double value = term(first[month][i], second[month][i]); !std::isnan(value)) {
                sum += value;
                ++count;
            }
    return {count > 0 ? sum / count : 0, 1 / std::sqrt(count)};
}

void keepFurthest(Departure& furthest, const EstimatedValue& excess, std::string where) {
    if (Departure found{furthest.allowed, excess, std::move(where)};
        found.shareOfLimit() >= furthest.shareOfLimit())
        furthest = std::move(found);
}

} // namespace

ShockStatistics measureShocks(const ModelFit& fit) {
    ShockStatistics found;
    std::vector<Matrix> all;
    for (size_t k = 0; k < fit.paths().size(); ++k) {
        const std::span<const std::vector<double>> shocks =
            all.emplace_back(standardizedSteps(fit.paths()[k], fit.dynamics()[k]));
        for (size_t month = 0; month < shocks.size(); month += 12) {
            const auto year = shocks.subspan(month, std::min<size_t>(12, shocks.size() - month));
            const std::string where = fmt::format("factor {} in year {}", k + 1, month / 12 + 1);
            keepFurthest(found.mean, meanOver(year, year, [](double shock, double) { return shock; }), where);
            const EstimatedValue square =
                meanOver(year, year, [](double shock, double) { return shock * shock - 1; });
            keepFurthest(found.variance, {square.value, std::numbers::sqrt2 * square.error}, where);
        }
        keepFurthest(found.correlation, meanOver(shocks, shocks.subspan(1), std::multiplies<>()),
                     fmt::format("factor {} from one month to the next", k + 1));
        for (size_t other = 0; other < k; ++other)
            keepFurthest(found.correlation, meanOver(shocks, all[other], std::multiplies<>()),
                         fmt::format("factors {} and {}", other + 1, k + 1));
        found.nearZero +=
            meanOver(shocks, shocks, [](double shock, double) { return std::isnan(shock) ? 1.0 : 0.0; })
                .value /
            static_cast<double>(fit.paths().size());
    }
    return found;
}

} // namespace plumb
