#pragma once

#include "core/text/input_error.h"

#include <string_view>
#include <vector>

namespace plumb {

/// Independent normals, a row a month and a column for each of the model's `streams`. Rows of text on top
/// and a first column that counts the months are allowed.
std::vector<std::vector<double>> readShocks(std::string_view text, const std::string& place, size_t streams,
                                            Notices& notices);

} // namespace plumb
