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

/// Reads payments at successive year ends from one column or row, or from a column beside years from 1.
std::vector<double> readPaymentsFile(const std::filesystem::path& path, Notices& notices);
/// Parses text in the forms that `readPaymentsFile` accepts. `place` names the text in messages.
std::vector<double> parsePayments(const std::string& text, const std::string& place, Notices& notices);

} // namespace plumb
