#include "core/io/tables/table_export.h"

#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {

std::string delimitedCell(std::string text, char delimiter) {
    if (trimmed(text).find_first_of("=+-@") == 0)
        text.insert(0, 1, '\'');
    if (text.find_first_of(std::string{delimiter, ';', '"', '\n', '\r'}) == std::string::npos)
        return text;
    for (size_t at = text.find('"'); at != std::string::npos; at = text.find('"', at + 2))
        text.insert(at, 1, '"');
    return '"' + text + '"';
}

std::string delimitedText(const Table& table, char delimiter, const std::vector<int>& only) {
    std::string text;
    const auto addLine = [&](const auto& cellAt) {
        for (size_t column = 0; column < table.columns.size(); ++column)
            if (table.columns[column].use != Table::Column::Use::ScreenOnly)
                text += cellAt(column) + delimiter;
        if (!text.empty())
            text.replace(text.size() - 1, 1, "\r\n");
    };
    addLine([&](size_t column) { return delimitedCell(table.columns[column].title, delimiter); });
    for (size_t row = 0; row < table.rows.size(); ++row)
        if (only.empty() || contains(only, static_cast<int>(row)))
            addLine([&](size_t column) {
                const Table::Cell& cell = table.rows[row].at(column);
                if (!cell.number)
                    return delimitedCell(cell.text, delimiter);
                return std::isfinite(*cell.number) ? fmt::format("{}", *cell.number) : "";
            });
    return text;
}

} // namespace plumb
