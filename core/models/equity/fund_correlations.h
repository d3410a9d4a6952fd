#pragma once

#include "core/models/shock_correlation.h"

namespace plumb {

// The Academy's eleven shocks, in its order: volatility and return of each index, then three bond funds.
inline constexpr size_t kEquityShocks = 8;
inline constexpr size_t kFundShocks = 11;

constexpr size_t volatilityShock(size_t index) {
    return 2 * index;
}
constexpr size_t returnShock(size_t index) {
    return 2 * index + 1;
}

/// "equity.us_return" and "US return".
CorrelationBlock::Member fundShock(size_t shock);
/// The parameter of two of them, with the Academy's figure. The later one's section owns it.
Parameter fundCorrelation(size_t later, size_t earlier);
/// Of the given shocks, in ascending order.
CorrelationBlock fundBlock(const std::string& title, const std::vector<size_t>& shocks);
/// Those of the chosen equity model that other funds correlate with.
std::vector<size_t> equityShocksOf(const Values& values);

} // namespace plumb
