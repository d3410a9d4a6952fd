// A constant-maturity Treasury bond, priced from simulated yields.
#pragma once

#include "core/compute/paths.h"
#include "core/models/series.h"

#include <map>

namespace plumb {

/// A yield that is interpolated linearly between two tenors. The paths are not owned.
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
    /// Returns a bond that is priced from the nearest of any par yields, which need not be the ten tenors.
    static RolledBond onAllTenors(double maturity, const std::map<std::string, PathsPtr>& yields);

    double years;
    CurvePoint bought;
    CurvePoint sold;

private:
    RolledBond(double maturity, CurvePoint boughtAt, CurvePoint soldAt)
        : years(maturity), bought(boughtAt), sold(soldAt) {}
};

} // namespace plumb
