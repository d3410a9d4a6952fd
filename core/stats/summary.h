// The standard summary of a distribution: its percentiles and moments.
#pragma once

#include "core/stats/sample.h"

#include <array>
#include <string_view>

namespace plumb {

/// The first eleven statistics are the percentiles at kLevels. Dispersion is (P95 − P5) / P50.
struct Summary {
    enum Index : size_t {
        Min,
        P1,
        P5,
        P10,
        P25,
        P50,
        P75,
        P90,
        P95,
        P99,
        Max,
        Mean,
        Stdev,
        Skew,
        Kurtosis,
        Dispersion
    };
    static constexpr std::array<double, 11> kLevels{0, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 1};
    static constexpr std::array<std::string_view, 16> kNames{
        "min", "p1",  "p5",  "p10",  "p25",   "p50",  "p75",      "p90",
        "p95", "p99", "max", "mean", "stdev", "skew", "kurtosis", "dispersion"};

    /// Returns true if a statistic is in the unit of its series, and false if it is a pure number.
    static constexpr bool hasUnit(size_t statistic) { return statistic <= Stdev; }

    double operator[](size_t statistic) const { return values.at(statistic); }

    std::array<double, kNames.size()> values{};
};

/// Summarizes the values, which need not be sorted. None of them may be NaN.
Summary summarize(std::span<const float> values);

/// Returns one summary of all the sample's observations together. None of them may be NaN.
Summary summarizePooled(const Sample& sample, const Job& job);

/// Returns a summary across scenarios for each of the months.
std::vector<Summary> summarizeMonths(const Paths& paths, std::span<const int> months, const Job& job);

/// Returns the first `share` (0 to 1) of `worstFirst`, rounded down but at least one. It must not be empty.
std::span<const int> worstShare(std::span<const int> worstFirst, double share);

/// Returns a single path: the median of the scenarios at `indices` every `step` months, NaN in between.
/// `paths` must keep every month, whatever the step.
Paths medianPath(const Paths& paths, std::span<const int> indices, int step);

/// Returns a summary of one scenario's values, taken every `step` months from month 0.
Summary summarizePath(const Paths& paths, int index, int step);

} // namespace plumb
