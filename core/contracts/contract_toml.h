#pragma once

#include "core/contracts/contract.h"
#include "core/text/input_error.h"

#include <string>
#include <string_view>
#include <vector>

namespace plumb {

class TomlTable;

/// Reads the files that a contract names. Both throw InputError.
class ContractFiles {
public:
    virtual ~ContractFiles() = default;
    virtual Shared<MortalityTable> mortality(const std::string& file) const = 0;
    virtual std::vector<double> payments(const std::string& file) const = 0;
};

/// A preset in `base`, with any of its keys overridden. Without `files` it may name none. Throws InputError.
Contract readContract(TomlTable table, const std::string& usualName, const ContractFiles* files,
                      Notices& notices);
/// The contract under a key of a pack: a preset's name, or a table as above.
Contract readContractAt(TomlTable& table, std::string_view key);
/// With every parameter, and with its own tables written out.
std::string contractToml(const Contract& contract);

} // namespace plumb
