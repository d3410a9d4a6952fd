#pragma once

#include "core/contracts/contract.h"
#include "core/text/input_error.h"

#include <filesystem>
#include <string>
#include <vector>

namespace plumb {

// These throw InputError.

/// A preset by its name, or else a TOML file. The files that it names are found from its own folder.
Contract loadContract(const std::string& nameOrFile, Notices& notices);

/// A column or a row of payments at successive year ends, perhaps beside their years from 1.
std::vector<double> readPaymentsFile(const std::filesystem::path& path, Notices& notices);
std::vector<double> parsePayments(const std::string& text, const std::string& place, Notices& notices);

} // namespace plumb
