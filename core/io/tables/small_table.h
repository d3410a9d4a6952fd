// Reads small, hand-made tables, such as holdings, payments and mortality rates.
#pragma once

#include "core/io/tables/table_files.h"
#include "core/text/number.h"

namespace plumb {

/// A table of numbers, held in memory. Its methods throw InputError with the place of the faulty cell.
class SmallTable {
public:
    /// Reads delimited text. Title rows above the header are skipped, with a notice.
    SmallTable(ByteSource source, Notices& notices);

    const std::string& place() const { return m_place; }
    /// Returns the header row, which has no cells if the table has no header.
    const Row& header() const { return m_header; }
    /// Returns the data rows. There is at least one, and none is wider than `width()`.
    const std::vector<Row>& rows() const { return m_rows; }
    bool isCommaDelimited() const { return m_delimiter == ','; }
    size_t width() const { return m_width; }
    /// Returns the zero-based columns whose headings have one of the lowercase `words` as a whole word.
    std::vector<size_t> columnsNamed(std::initializer_list<std::string_view> words) const;

    /// Parses a cell such as 1,234.5, 1.234,5, $12, (12) or 5% (as 0.05). The ambiguous 1,234 is refused
    /// unless other cells, or commas between the columns, show the decimal mark.
    double number(const Row& row, size_t column) const;
    int wholeNumber(const Row& row, size_t column, int lowest, int highest) const;
    [[noreturn]] void fail(ErrorCode code, const Row& row, size_t column, const std::string& cause) const;

private:
    std::string m_place;
    Row m_header;
    std::vector<Row> m_rows;
    size_t m_width = 0;
    char m_delimiter = 0;
    /// The decimal mark, or 0 if no cell shows which it is.
    char m_mark = 0;
};

/// Returns `read(table, notices)` for a text file, or for the first sheet of a workbook that `read` accepts.
template <class Read>
auto readSmallTable(const std::filesystem::path& path, const Read& read, Notices& notices) {
    const auto readSheet = [&](const TableFile& file, Notices& sheetNotices) {
        return read(SmallTable(file.open(), sheetNotices), sheetNotices);
    };
    return readFirstValidSheet(listTables(path), readSheet, notices);
}

} // namespace plumb
