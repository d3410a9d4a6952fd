// Reads contracts and their payment schedules. Every function throws InputError for unusable input.
#pragma once

#include "core/contracts/contract.h"
#include "core/text/input_error.h"

#include <filesystem>
#include <string>
#include <vector>

namespace plumb {

/// Loads the preset of that name, or else a TOML file. Paths in the file are relative to its folder.
Contract loadContract(const std::string& nameOrFile, Notices& notices);

/// Reads year-end payments from one row, one column, or a column beside years from 1. Unlisted years pay 0.
std::vector<double> readPaymentsFile(const std::filesystem::path& path, Notices& notices);
/// Parses text in the forms that `readPaymentsFile` accepts. `place` names the text in messages.
std::vector<double> parsePayments(const std::string& text, const std::string& place, Notices& notices);

} // namespace plumb
