#pragma once

#include <array>
#include <bitset>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace plumb {

enum Tenor : size_t { k3M, k6M, k1Y, k2Y, k3Y, k5Y, k7Y, k10Y, k20Y, k30Y };
inline constexpr size_t kTenorCount = 10;
inline constexpr Tenor kShort = k1Y;
inline constexpr Tenor kLong = k20Y;

inline constexpr std::array<double, kTenorCount> kTenorYears{0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30};
inline constexpr std::array<std::string_view, kTenorCount> kTenorNames{"3M", "6M", "1Y",  "2Y",  "3Y",
                                                                       "5Y", "7Y", "10Y", "20Y", "30Y"};

/// Semi-annual par yields, as decimals.
struct Curve {
    std::array<double, kTenorCount> yields{};
    /// The tenors that were derived from others.
    std::bitset<kTenorCount> filled;

    double operator[](size_t tenor) const { return yields.at(tenor); }
    bool operator==(const Curve&) const = default;
};

/// Yields by maturity in years.
using Quotes = std::map<double, double>;

/// Linear between the quotes, and level beyond the first and the last.
double interpolate(const Quotes& quotes, double years);

/// The ten tenors, interpolated and marked as filled where there is no quote.
Curve curveThrough(const Quotes& quotes);

std::vector<std::string> filledTenors(const Curve& curve);

} // namespace plumb
