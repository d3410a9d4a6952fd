#pragma once

#include "core/files/delimited.h"

namespace plumb {

// A starting curve must be of par yields. These functions recognize a table that holds another kind of rate.

bool namesOtherRates(const std::string& heading);

/// Throws InputError if a title, a heading or a row's label names spot or forward rates, unless the table
/// also names par yields.
void refuseSpotsAndForwards(std::span<const Row> rows, const std::string& place);
/// Throws InputError for a download of Treasury's bill rates or real yields.
void refuseOtherRates(const std::vector<Row>& rows, const std::string& place);

} // namespace plumb
