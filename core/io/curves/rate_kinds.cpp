#include "core/io/curves/rate_kinds.h"

#include "core/io/tables/table_labels.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {

bool isNonParHeading(const std::string& heading) {
    return hasWord(heading, {"spot", "zero", "forward", "discount", "real", "effective"});
}

void refuseSpotsAndForwards(std::span<const Row> rows, const std::string& place) {
    const Row* naming = nullptr;
    for (const Row& row : rows)
        for (const std::string& cell : row.cells) {
            // Nearly every cell is a rate or a date, and looking for words in those would be slow.
            if (std::ranges::none_of(cell, [](char letter) { return letter >= 'A'; }))
                continue;
            if (hasWord(cell, {"par", "cmt", "constant maturity"}))
                return;
            if (naming == nullptr && hasWord(cell, {"spot", "zero coupon", "forward"}))
                naming = &row;
        }
    if (naming != nullptr)
        throw InputError(
            ErrorCode::WrongDataKind, formatLocation(place, naming->line),
            "these are described as spot or forward rates, and a starting curve must be of par yields. "
            "Give par yields or, if these are par yields, label them \"Par yield\".");
}

void refuseBillsAndRealYields(const std::vector<Row>& rows, const std::string& place) {
    for (const Row& row : std::span(rows).first(std::min<size_t>(rows.size(), 12)))
        for (const std::string& cell : row.cells) {
            const std::string name = lowerCase(cell);
            const bool bills = name.find("bank discount") != std::string::npos ||
                               name.starts_with("round_b1") || name.starts_with("dtb");
            if (bills || name.starts_with("tc_") || name.starts_with("dfii"))
                throw InputError(
                    ErrorCode::WrongDataKind, formatLocation(place, row.line),
                    fmt::format("these are Treasury's {}, not a par yield curve. Download the daily "
                                "par yield curve rates.",
                                bills ? "bill rates" : "real yields"));
        }
}

} // namespace plumb
