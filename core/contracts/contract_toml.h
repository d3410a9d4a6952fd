// Reads and writes contracts as TOML.
#pragma once

#include "core/contracts/contract.h"
#include "core/text/input_error.h"

#include <functional>
#include <string_view>

namespace plumb {

class TomlTable;

/// Reads the files that a contract's keys `mortality` and `payments` name. Both functions throw InputError.
struct ContractFiles {
    std::function<Shared<MortalityTable>(TomlTable& contract)> mortality;
    std::function<std::vector<double>(TomlTable& contract)> payments;
};

/// Reads the preset named by the key `base`, with the table's overrides, and validates it. If `files` is
/// null, the table may not name a file. Throws InputError. Terms that have no effect add notices.
Contract readContract(TomlTable table, const std::string& defaultName, const ContractFiles* files,
                      Notices& notices);
/// Reads a pack's contract at `key`, a preset's name or a table. Throws InputError, even for an unused term.
Contract readPackContract(TomlTable& table, std::string_view key);
/// Returns the contract as TOML, with every parameter and with the user's tables written inline.
std::string contractToml(const Contract& contract);

} // namespace plumb
