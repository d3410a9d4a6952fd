// The Academy's correlations among the shocks of its equity indices and bond funds.
#pragma once

#include "core/models/shock_correlation.h"

namespace plumb {

// Shocks are numbered in the Academy's order: volatility and return of each index, then three bond funds.
inline constexpr size_t kEquityShockCount = 8;
inline constexpr size_t kFundShockCount = 11;

// The numbers of the volatility shock and the return shock of kEquityIndices[index].
constexpr size_t volatilityShock(size_t index) {
    return 2 * index;
}
constexpr size_t returnShock(size_t index) {
    return 2 * index + 1;
}

/// Returns a shock's name and label, such as "equity.us_return" and "US return".
CorrelationBlock::Member fundShock(size_t shock);
/// Returns the declaration of the correlation of two shocks, with the Academy's value as its default. `later`
/// must be the higher number, and its section owns the parameter.
Parameter fundCorrelationParameter(size_t later, size_t earlier);
/// Returns the correlation block of these shocks, whose numbers must be in ascending order.
CorrelationBlock fundCorrelationBlock(const std::string& title, const std::vector<size_t>& shocks);
/// Returns the equity model's shock numbers: all eight for "slv", the four returns for "jump", or else none.
std::vector<size_t> equityShocksOf(const Values& values);

} // namespace plumb
