#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace plumb {

struct Row {
    int line = 0;
    /// Trimmed and unquoted, up to the last one that holds something.
    std::vector<std::string> cells;
};

/// Splits UTF-8 text on tabs, semicolons, bars or commas, whichever it uses. Blank rows are skipped.
std::vector<Row> readDelimited(std::string_view text, const std::string& place);

/// `place, line 3, column 2`; a column of 0 is left out.
std::string placeOf(const std::string& place, int line, size_t column = 0);

} // namespace plumb
