// The Treasury par yield curve at the ten tenors that every model simulates.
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

/// Par yields with semiannual compounding, as decimals, indexed by Tenor.
struct Curve {
    std::array<double, kTenorCount> yields{};
    /// Marks the tenors that had no quote and were derived from other rates.
    std::bitset<kTenorCount> filled;

    double operator[](size_t tenor) const { return yields.at(tenor); }
    bool operator==(const Curve&) const = default;
};

/// Maps maturities in years to yields.
using Quotes = std::map<double, double>;

/// Returns the yield at a maturity, linear between quotes and flat beyond them. `quotes` must not be empty.
double interpolate(const Quotes& quotes, double years);

/// Returns the curve through the quotes. Tenors without a quote are interpolated and marked as filled.
Curve interpolateCurve(const Quotes& quotes);

/// Returns the names, such as "20Y", of the tenors that are marked as filled.
std::vector<std::string> filledTenors(const Curve& curve);

/// Returns true if the curves are within half a basis point at every tenor that is not filled in `read`.
bool matchesWithinRounding(const Curve& read, const Curve& published);

} // namespace plumb
