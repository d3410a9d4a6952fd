// Recognizes tables of rates other than par yields, which cannot be used as a starting curve.
#pragma once

#include "core/files/delimited.h"

namespace plumb {

/// Returns whether the heading names spot, zero, forward, discount, real or effective rates.
bool isNonParHeading(const std::string& heading);

/// Throws InputError if a cell names spot, zero coupon or forward rates, unless one names par or CMT yields.
void refuseSpotsAndForwards(std::span<const Row> rows, const std::string& place);
/// Throws InputError for a download of Treasury's bill rates or real yields.
void refuseBillsAndRealYields(const std::vector<Row>& rows, const std::string& place);

} // namespace plumb
