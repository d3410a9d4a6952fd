#include "core/io/tables/small_table.h"

#include "core/io/tables/table_labels.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// Removes currency signs and spaces, and replaces enclosing parentheses with a minus sign.
std::string stripAccountingStyle(std::string_view cell) {
    std::string text(cell);
    for (const std::string_view extra : {"$", " ", "'", "\xC2\xA0", "\xE2\x80\xAF"})
        for (size_t at = text.find(extra); at != std::string::npos; at = text.find(extra, at))
            text.erase(at, extra.size());
    if (text.size() > 2 && text.front() == '(' && text.back() == ')')
        return '-' + text.substr(1, text.size() - 2);
    return text;
}

/// Returns whether every `separator` separates groups of three digits, as in 12,345,678.
bool separatesThousands(std::string_view text, char separator) {
    const size_t start = std::min(text.find_first_of("0123456789"), text.size());
    const std::string digits = std::string("0123456789") + separator;
    const std::string_view whole = text.substr(start, text.find_first_not_of(digits, start) - start);
    if (whole.size() < 5 || whole.size() % 4 == 0 || whole.front() == '0')
        return false;
    for (size_t at = 0; at < whole.size(); ++at)
        if ((whole[at] == separator) != ((whole.size() - at) % 4 == 0))
            return false;
    return text.find(separator, start + whole.size()) == std::string_view::npos;
}

std::optional<double> parseWithMark(std::string text, char mark) {
    const char separator = mark == '.' ? ',' : '.';
    if (text.find(separator) != std::string::npos && !separatesThousands(text, separator))
        return std::nullopt;
    std::erase(text, separator);
    const auto value = parseQuantity(text, DecimalMark::PointOrComma);
    return value ? std::optional(value->value()) : std::nullopt;
}

bool isAccountingNumber(const std::string& cell) {
    return parseWithMark(stripAccountingStyle(cell), '.') || parseWithMark(stripAccountingStyle(cell), ',');
}

/// Returns the decimal mark of the first cell that parses with only one of '.' and ',', or 0 if none does.
char inferDecimalMark(const std::vector<Row>& rows) {
    for (const Row& row : rows)
        for (const std::string& cell : row.cells) {
            const std::string text = stripAccountingStyle(cell);
            const bool withPoint = parseWithMark(text, '.').has_value();
            if (withPoint != parseWithMark(text, ',').has_value())
                return withPoint ? '.' : ',';
        }
    return 0;
}

} // namespace

SmallTable::SmallTable(ByteSource source, Notices& notices) : m_place(source.place) {
    DelimitedReader reader(std::move(source));
    m_rows = readAllRows(reader);
    reader.noteCodePage(notices);
    m_delimiter = reader.delimiter();
    const auto firstDataRow = std::ranges::find_if(
        m_rows, [](const Row& row) { return std::ranges::any_of(row.cells, isAccountingNumber); });
    if (firstDataRow == m_rows.end())
        throw InputError(ErrorCode::NoData, m_place,
                         "there are no figures here. Choose a table of them, as CSV or an Excel workbook.");
    TableHead head{.titles = {m_rows.begin(), firstDataRow}};
    m_rows.erase(m_rows.begin(), firstDataRow);
    // A single cell over several columns is a title.
    if (!head.titles.empty() && (head.titles.back().cells.size() > 1 || m_rows.front().cells.size() == 1)) {
        m_header = head.titles.back();
        head.titles.pop_back();
    }
    for (const Row& title : head.titles)
        if (title.cells.size() > 1 && title.cells.size() == m_header.cells.size())
            fail(ErrorCode::AmbiguousLayout, m_header, 0,
                 "this row has no figure, and the one above it looks like the header. Correct it, or keep "
                 "one row of headings.");
    head.noteTitles(m_place, notices);
    m_width = std::max(m_header.cells.size(), m_rows.front().cells.size());
    for (const Row& row : m_rows)
        if (row.cells.size() > m_width ||
            (!m_header.cells.empty() && row.cells.size() > m_header.cells.size()))
            fail(ErrorCode::InvalidLayout, row, row.cells.size() - 1,
                 "this cell is past the table's last column. Give it a heading or, if a comma has split a "
                 "figure, put that in quotation marks.");
    m_mark = inferDecimalMark(m_rows);
    // In a comma-delimited table, a comma is never the decimal mark.
    if (m_mark == 0 && isCommaDelimited() && m_width > 1)
        m_mark = '.';
}

std::vector<size_t> SmallTable::columnsNamed(std::initializer_list<std::string_view> words) const {
    std::vector<size_t> columns;
    for (size_t column = 0; column < m_header.cells.size(); ++column)
        if (hasWord(m_header.cells[column], words))
            columns.push_back(column);
    return columns;
}

double SmallTable::number(const Row& row, size_t column) const {
    const std::string& cell = row.at(column);
    const std::string text = stripAccountingStyle(cell);
    const std::optional<double> value = parseWithMark(text, m_mark != 0 ? m_mark : '.');
    if (!value && isAccountingNumber(cell))
        fail(ErrorCode::AmbiguousNumber, row, column,
             inQuotes(cell) + " has another decimal mark than the figures before it. Write them all alike.");
    if (!value)
        fail(cell.empty() ? ErrorCode::MissingValue : ErrorCode::NotANumber, row, column,
             (cell.empty() ? "the cell is empty" : inQuotes(cell) + " is not a number") +
                 ". Correct it, or remove the row.");
    if (m_mark == 0 && text.find(',') != std::string::npos)
        fail(ErrorCode::AmbiguousNumber, row, column,
             inQuotes(cell) +
                 " could have a decimal comma or one between thousands. Save the figures without either.");
    if (std::abs(*value) > 1e15)
        fail(ErrorCode::OutOfRange, row, column,
             inQuotes(cell) + " is past the limit of 1e15. Give the figures in larger units.");
    return *value;
}

int SmallTable::wholeNumber(const Row& row, size_t column, int lowest, int highest) const {
    const double value = number(row, column);
    if (value != std::round(value) || value < lowest || value > highest)
        fail(ErrorCode::NotAnInteger, row, column,
             fmt::format("{} is not a whole number from {} to {}. Correct it.", inQuotes(row.at(column)),
                         formatCount(lowest), formatCount(highest)));
    return static_cast<int>(value);
}

void SmallTable::fail(ErrorCode code, const Row& row, size_t column, const std::string& cause) const {
    throw InputError(code, formatLocation(m_place, row.line, column + 1), cause);
}

} // namespace plumb
