// Reads a contract, with the tables that it names.
#pragma once

#include "core/contracts/contract.h"
#include "core/text/date.h"
#include "core/text/input_error.h"

namespace plumb {

/// Loads the preset of that name, or else a TOML file, whose paths are relative to its folder. Dated payments
/// are counted from `start`. Throws InputError.
Contract loadContract(const std::string& nameOrFile, std::optional<Date> start, Notices& notices);

} // namespace plumb
