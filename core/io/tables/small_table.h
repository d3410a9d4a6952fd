#pragma once

#include "core/io/tables/table_files.h"
#include "core/text/number.h"

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace plumb {

/// A table that a person made in a spreadsheet, held whole. It throws InputError, placed at the cell.
class SmallTable {
public:
    /// Its titles are passed over, with a notice.
    SmallTable(ByteSource source, Notices& notices);

    const std::string& place() const { return m_place; }
    /// Without cells if there is none.
    const Row& header() const { return m_header; }
    /// At least one, and none wider than the table.
    const std::vector<Row>& rows() const { return m_rows; }
    bool isPartedByCommas() const { return m_delimiter == ','; }
    size_t width() const { return m_width; }
    /// The columns whose headings have one of these words, which are in lower case.
    std::vector<size_t> columnsNamed(std::initializer_list<std::string_view> words) const;

    /// As accounts write them too: 1,234.5, 1.234,5, $12 or (12). One like 1,234, which the rest of the table
    /// does not settle, is refused.
    double number(const Row& row, size_t column) const;
    int wholeNumber(const Row& row, size_t column, int lowest, int highest) const;
    [[noreturn]] void fail(ErrorCode code, const Row& row, size_t column, const std::string& cause) const;

private:
    std::string m_place;
    Row m_header;
    std::vector<Row> m_rows;
    size_t m_width = 0;
    char m_delimiter = 0;
    /// The decimal mark, or 0 if nothing tells it.
    char m_mark = 0;
};

/// Gives `read` a text file's table or, of a workbook, the first sheet that it takes.
void readSmallTable(const std::filesystem::path& path,
                    const std::function<void(const SmallTable&, Notices&)>& read, Notices& notices);

} // namespace plumb
