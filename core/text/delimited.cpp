#include "core/text/delimited.h"

#include "core/text/input_error.h"
#include "core/text/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace plumb {
namespace {

// In order of trust: a comma may be a decimal mark, the others never are.
constexpr std::string_view kDelimiters = "\t;|,";

bool endsLine(char letter) {
    return letter == '\n' || letter == '\r';
}

/// The most trusted delimiter among those that occur on about as many lines as any.
char detectDelimiter(std::string_view text) {
    std::array<int, kDelimiters.size()> lines{};
    std::array<bool, kDelimiters.size()> seen{};
    bool quoted = false;
    for (const char letter : text.substr(0, 8192)) {
        quoted = quoted != (letter == '"');
        if (endsLine(letter))
            seen.fill(false);
        const size_t which = quoted ? std::string_view::npos : kDelimiters.find(letter);
        if (which != std::string_view::npos && !seen.at(which)) {
            seen.at(which) = true;
            ++lines.at(which);
        }
    }
    const int most = std::ranges::max(lines);
    for (size_t which = 0; which < lines.size(); ++which)
        if (2 * lines.at(which) > most)
            return kDelimiters[which];
    return ',';
}

class Splitter {
public:
    Splitter(std::string_view text, const std::string& place)
        : m_text(text), m_place(place), m_delimiter(detectDelimiter(text)) {}

    bool done() const { return m_at >= m_text.size(); }

    Row nextRow() {
        Row row{.line = m_line};
        do
            row.cells.push_back(nextCell());
        while (take(m_delimiter));
        take('\r');
        take('\n');
        ++m_line;
        while (!row.cells.empty() && row.cells.back().empty())
            row.cells.pop_back();
        return row;
    }

private:
    bool take(char letter) {
        const bool found = !done() && m_text[m_at] == letter;
        m_at += found ? 1 : 0;
        return found;
    }

    std::string nextCell() {
        while (take(' ')) {
        }
        std::string cell = take('"') ? restOfQuoted() : std::string();
        const size_t begin = m_at;
        while (!done() && m_text[m_at] != m_delimiter && !endsLine(m_text[m_at]))
            ++m_at;
        return std::string(trimmed(cell.append(m_text.substr(begin, m_at - begin))));
    }

    std::string restOfQuoted() {
        const int opened = m_line;
        std::string cell;
        while (!done()) {
            const char letter = m_text[m_at++];
            if (letter == '"' && !take('"'))
                return cell;
            m_line += letter == '\n' ? 1 : 0;
            cell += letter;
        }
        throw InputError(placeOf(m_place, opened), "a quotation mark is never closed. Is the text cut off?");
    }

    std::string_view m_text;
    const std::string& m_place;
    char m_delimiter;
    size_t m_at = 0;
    int m_line = 1;
};

// Excel's "sep=;" names the delimiter and is not data.
bool isDelimiterHint(const Row& row) {
    return row.line == 1 && row.cells.size() == 1 && lowerCase(row.cells[0]).starts_with("sep=");
}

} // namespace

std::vector<Row> readDelimited(std::string_view text, const std::string& place) {
    std::vector<Row> rows;
    for (Splitter splitter(text, place); !splitter.done();)
        if (Row row = splitter.nextRow(); !row.cells.empty() && !isDelimiterHint(row))
            rows.push_back(std::move(row));
    return rows;
}

std::string placeOf(const std::string& place, int line, size_t column) {
    return column == 0 ? fmt::format("{}, line {}", place, line)
                       : fmt::format("{}, line {}, column {}", place, line, column);
}

} // namespace plumb
