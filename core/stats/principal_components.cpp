#include "core/stats/principal_components.h"

#include "core/models/series.h"
#include "core/stats/derived_samples.h"
#include "core/text/algorithms.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// Returns each scenario's sum of squared deviations from the mean of all the scenarios.
std::vector<double> squaredDeviations(const std::vector<Sums>& sums) {
    const Sums total = totalOf(sums);
    const double mean = total.x / total.n;
    return transformed(sums, [mean](const Sums& s) { return s.xx - 2 * mean * s.x + s.n * mean * mean; });
}

Sample weightedSum(const std::vector<Sample>& samples, const std::vector<double>& weights) {
    return {samples.front().rows, samples.front().scenarios,
            [&](int row, size_t first, std::span<float> out) {
                alignas(64) std::array<float, Tile::kMaxWidth> scratch{};
                std::ranges::fill(out, 0);
                for (size_t k = 0; k < samples.size(); ++k) {
                    const auto values = samples[k].read(row, first, std::span(scratch).first(out.size()));
                    const auto weight = static_cast<float>(weights[k]);
                    for (size_t i = 0; i < out.size(); ++i)
                        out[i] += weight * values[i];
                }
                return std::span<const float>(out);
            }};
}

} // namespace

CurveChanges::CurveChanges(const ScenarioSet& set, MonthRange months, const Job& job) {
    const std::vector<PathsPtr> yields = set.fetch(allTenorSeries(), job);
    CorrelationSums products(allTenorSeries(), months, set.step);
    products.add(yields, job);
    m_correlations = products.correlations().matrix;

    std::vector<double> deviations;
    for (const PathsPtr& paths : yields) {
        m_changes.push_back(differences(paths, months, Difference::Change, set.step, set.step));
        m_sums.push_back(scenarioSums(m_changes.back(), job));
        deviations.push_back(momentsOf(totalOf(m_sums.back())).stdev);
    }
    Matrix covariance = m_correlations;
    double total = 0;
    for (size_t row = 0; row < kTenorCount; ++row) {
        for (size_t column = 0; column < kTenorCount; ++column) {
            double& entry = covariance[row][column];
            // A tenor that never moves has no correlations, and adds no variance.
            entry = std::isnan(entry) ? 0 : entry * deviations[row] * deviations[column];
        }
        total += covariance[row][row];
    }
    for (const auto& [variance, vector] : eigenpairs(covariance)) {
        const double sign = vector.back() < 0 ? -1 : 1;
        m_components.push_back({total > 0 ? std::max(0.0, variance) / total : kUndefined,
                                transformed(vector, [sign](double loading) { return sign * loading; })});
    }
}

Estimate CurveChanges::estimateShare(size_t component, const Job& job) const {
    const auto& [share, loadings] = m_components.at(component);
    if (std::isnan(share))
        return {};
    std::vector<Sums> sums = scenarioSums(weightedSum(m_changes, loadings), job);
    const std::vector<double> explained = squaredDeviations(sums);
    for (size_t i = 0; i < sums.size(); ++i)
        sums[i] = {.n = sums[i].n, .xx = explained[i]};
    for (const std::vector<Sums>& tenor : m_sums) {
        const std::vector<double> squares = squaredDeviations(tenor);
        for (size_t i = 0; i < sums.size(); ++i)
            sums[i].yy += squares[i];
    }
    return estimateFromSums(sums, [](const Sums& s) { return s.xx / s.yy; });
}

} // namespace plumb
