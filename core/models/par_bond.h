#pragma once

#include "core/compute/paths.h"
#include "core/models/series.h"

#include <map>

namespace plumb {

/// A yield between two of the ten tenors.
struct CurvePoint {
    const Paths* shorter;
    const Paths* longer;
    /// On the longer.
    double weight;
};

/// A par Treasury that is bought at a fixed maturity each month, and sold a month older.
struct RolledBond {
    /// The yields of this kind that price a bond of up to 30 years.
    static std::vector<std::string> reads(double years, std::string_view kind = kPar);
    RolledBond(double maturity, const std::map<std::string, PathsPtr>& yields, std::string_view kind = kPar);

    double years;
    CurvePoint bought;
    CurvePoint sold;
};

} // namespace plumb
