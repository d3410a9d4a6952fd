// Reads a bond portfolio for the C-1 calculation.
#pragma once

#include "core/capital/c1.h"
#include "core/text/input_error.h"

#include <filesystem>

namespace plumb {

/// Replaces all of `inputs` but its method with a table of designations and amounts, summed by designation.
/// An optional column names each bond's issuer or counts a row's issuers. Throws InputError.
void readHoldingsFile(const std::filesystem::path& path, C1Inputs& inputs, Notices& notices);

} // namespace plumb
