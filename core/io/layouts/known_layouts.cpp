#include "core/io/layouts/known_layouts.h"

#include "core/text/algorithms.h"
#include "core/text/pattern.h"

namespace plumb {

bool renameTenors(MappedTable& table, const char* pattern, const char* unit) {
    bool found = false;
    for (Row& row : std::span(table.rows).first(std::min(table.rows.size(), kMaxTitleRows)))
        for (std::string& cell : row.cells)
            if (const std::vector<std::string> groups = matchGroups(cell, pattern); !groups.empty()) {
                cell = groups.at(1) + unit;
                found = true;
            }
    return found;
}

void refuseRates(const MappedTable& table, const char* pattern, const char* rates) {
    const TableHead first{.rows = {table.rows.begin(), table.rows.begin() + std::min<std::ptrdiff_t>(
                                                                                std::ssize(table.rows), 12)}};
    if (first.anyCell([&](const std::string& cell) { return matches(cell, pattern); }) &&
        !first.anyCell([](const std::string& cell) { return parseTenor(cell) == 1; }))
        throw InputError(
            ErrorCode::WrongDataKind, table.place,
            "these are Treasury's {}, not a par yield curve. Download the daily par yield curve rates.",
            rates);
}

} // namespace plumb
