#include "core/io/table_export.h"

#include "core/text/words.h"

#include <fmt/core.h>

#include <cmath>

namespace plumb {
namespace {

std::string cellText(const ExportCell& cell, char delimiter) {
    if (const auto* number = std::get_if<double>(&cell))
        return std::isfinite(*number) ? fmt::format("{}", *number) : "";
    std::string text = std::get<std::string>(cell);
    if (trimmed(text).find_first_of("=+-@") == 0)
        text.insert(0, 1, '\'');
    if (text.find_first_of(std::string{delimiter, ';', '"', '\n', '\r'}) == std::string::npos)
        return text;
    for (size_t at = text.find('"'); at != std::string::npos; at = text.find('"', at + 2))
        text.insert(at, 1, '"');
    return '"' + text + '"';
}

} // namespace

std::string delimitedText(const std::vector<std::vector<ExportCell>>& rows, char delimiter) {
    std::string text;
    for (const std::vector<ExportCell>& row : rows) {
        for (size_t column = 0; column < row.size(); ++column) {
            if (column > 0)
                text += delimiter;
            text += cellText(row[column], delimiter);
        }
        text += "\r\n";
    }
    return text;
}

} // namespace plumb
