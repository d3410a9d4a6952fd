#pragma once

#include "core/criteria/pack.h"

#include <string>

namespace plumb {

/// What a criterion is about. It follows from what is measured, so a user's own pack has families too.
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
    /// Of a stored finding whose pack this version cannot read.
    Other
};

CriterionFamily familyOf(const Criterion& criterion);
std::string titleOf(CriterionFamily family);

} // namespace plumb
