#include "core/models/equity/rate_linkage.h"

#include "core/market/curve.h"
#include "core/models/series.h"

namespace plumb {

std::vector<std::string> RateLinkage::reads() const {
    return strength != 0 ? std::vector{tenorSeries(k3M)} : std::vector<std::string>();
}

const Paths* RateLinkage::rates(const RecipeContext& work) const {
    return strength != 0 ? &work.series(tenorSeries(k3M)) : nullptr;
}

const Declarations<RateLinkage>& linkageDeclarations() {
    // clang-format off
    static const Declarations<RateLinkage> declared("equity", {
        {&RateLinkage::strength, {.key = "rate_linkage", .label = "Rate linkage", .symbol = "ℓ", .group = "Tie to rates",
          .initial = 0.0, .valid = Range{-2, 2}, .slider = {0, 1},
          .help = "How much of the 3M yield's distance from the reference rate is added to expected returns: 1 in the 2022 field test, 0 as the ACLI asked."}},
        {&RateLinkage::referenceRate, {.key = "reference_rate", .label = "Reference rate", .group = "Tie to rates", .unit = Unit::Percent,
          .initial = 0.03, .valid = Range{-0.05, 0.2}, .slider = {0, 0.06},
          .help = "The risk-free rate that the drift already holds, so that the linkage does not count it twice."}},
    });
    // clang-format on
    return declared;
}

} // namespace plumb
