// A constant-maturity Treasury bond, priced from simulated yields.
#pragma once

#include "core/compute/paths.h"
#include "core/models/series.h"

#include <map>

namespace plumb {

/// A yield that is interpolated linearly between two of the ten tenors. The paths are not owned.
struct CurvePoint {
    const Paths* shorter;
    const Paths* longer;
    /// The weight on `longer`, from 0 to 1.
    double weight;
};

/// A par Treasury that is bought at a fixed maturity each month, and sold a month older.
struct RolledBond {
    /// Returns the ids of the yield series that price a bond of this maturity, up to 30 years.
    static std::vector<std::string> reads(double years, std::string_view kind = kPar);
    /// `yields` must hold the series that `reads` names, and they must outlive the bond.
    RolledBond(double maturity, const std::map<std::string, PathsPtr>& yields, std::string_view kind = kPar);

    double years;
    CurvePoint bought;
    CurvePoint sold;
};

} // namespace plumb
