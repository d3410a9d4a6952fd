// Groups criteria by topic. The topic follows from what is measured, so users' packs are grouped too.
#pragma once

#include "core/criteria/pack.h"

#include <string>

namespace plumb {

enum class CriterionFamily {
    LowForLong,
    HighForLong,
    LowRates,
    HighRates,
    TypicalRates,
    RateMoves,
    CurveShape,
    Equity,
    BondFunds,
    Credit,
    Correlations,
    Reserves,
    /// The family of a stored finding whose pack this version cannot read.
    Other
};

CriterionFamily familyOf(const Criterion& criterion);
std::string titleOf(CriterionFamily family);

} // namespace plumb
