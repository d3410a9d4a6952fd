// Describes how the bond funds of imported scenarios respond to their Treasury yields.
#pragma once

#include "core/market/curve.h"

namespace plumb {

/// One part of a Treasury par bond's return in a month, with its weight in a fund's return.
struct BondTerm {
    enum class Part { Price, Income };

    Part part = Part::Price;
    /// The bond's maturity.
    Tenor tenor = k3M;
    double weight = 1;

    /// Returns the weighted part, given the bond's yield at the start and at the end of the month.
    float at(float before, float after) const {
        if (part == Part::Income)
            return static_cast<float>(weight / 12) * before;
        // The duration (1 − exp(−yT)) / y is replaced by its Padé approximant, which is much faster.
        const auto years = static_cast<float>(kTenorYears[tenor]);
        const float x = years * after;
        return static_cast<float>(weight) * years * (before - after) / (1 + x * (0.5F + x / 12));
    }

    bool operator==(const BondTerm&) const = default;
};

inline constexpr std::array<std::string_view, 2> kBondPartNames{"price", "income"};

/// The terms of each bond fund's wealth factor, price return and income return, by series id. A series that
/// has no entry does not change with the yields.
using FundResponses = std::map<std::string, std::vector<BondTerm>>;

} // namespace plumb
