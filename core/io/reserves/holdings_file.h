#pragma once

#include "core/capital/c1.h"
#include "core/text/input_error.h"

#include <filesystem>

namespace plumb {

/// Gives the inputs the holdings of a table of designations and amounts, with a row for a bond or for a
/// designation. A further column may name each bond's issuer, or count a row's issuers. Throws InputError.
void readHoldingsFile(const std::filesystem::path& path, C1Inputs& inputs, Notices& notices);

} // namespace plumb
