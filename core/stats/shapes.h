// Classifies yield curves by shape, and counts shapes and inversions over scenarios.
#pragma once

#include "core/scenarios/scenario_set.h"
#include "core/stats/sample.h"

#include <array>

namespace plumb {

/// Tenors from 3M to 20Y count. Flat takes precedence, then Inverted (1Y above 20Y), then Humped or Valley.
enum Shape : size_t { Normal, Flat, Inverted, Humped, Valley };
inline constexpr std::array<std::string_view, 5> kShapeNames{"normal", "flat", "inverted", "humped",
                                                             "valley"};

/// Two tenors, which are inverted when the shorter has the higher yield.
struct TenorPair {
    Tenor shorter;
    Tenor longer;
    std::string_view name;
};

inline constexpr std::array<TenorPair, 5> kInversionPairs{{{k3M, k2Y, "3M/2Y"},
                                                           {k3M, k10Y, "3M/10Y"},
                                                           {k2Y, k10Y, "2Y/10Y"},
                                                           {k1Y, k20Y, "1Y/20Y"},
                                                           {k20Y, k30Y, "20Y/30Y"}}};

struct ShapeTolerances {
    /// The widest range from 3M to 20Y that counts as flat.
    double flat = 0.0025;
    /// How far an inner tenor must lie beyond both ends for a hump or a valley.
    double hump = 0.0010;

    bool operator==(const ShapeTolerances&) const = default;
};

inline constexpr double kMaxShapeTolerance = 0.05;
/// Throws InputError unless both tolerances are from 0 to 5%.
void validate(const ShapeTolerances& tolerances);

/// The share of curves with each shape, and with each pair inverted.
struct ShapeShares {
    std::array<double, kShapeNames.size()> shapes{};
    std::array<double, kInversionPairs.size()> inversions{};
};

/// Returns true if the set holds all ten par yields, which `shapeShares` and `classifyCurves` require.
bool hasWholeCurve(const ScenarioSet& set);

/// Returns the shares across scenarios at each of the months.
std::vector<ShapeShares> shapeShares(const ScenarioSet& set, std::span<const int> months,
                                     const ShapeTolerances& tolerances, const Job& job);

/// Returns a sample whose observations are the curves' Shape values, converted to float.
Sample classifyCurves(const ScenarioSet& set, MonthRange months, const ShapeTolerances& tolerances,
                      const Job& job);

Shape classifyCurve(const Curve& curve, const ShapeTolerances& tolerances);

} // namespace plumb
