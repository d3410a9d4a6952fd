// Presents text files and the sheets of Excel workbooks alike, as tables of delimited text.
#pragma once

#include "core/files/delimited.h"

namespace plumb {

/// A table that can be opened repeatedly as delimited text: a file, a member of a zip, or a worksheet.
struct TableFile {
    /// The file name. A worksheet's name has ".csv" appended, as if Excel had saved it.
    std::string name;
    std::uint64_t size = 0;
    std::function<ByteSource()> open;
    /// The worksheet's name, or empty for a text file.
    std::string sheet;
};

/// Describes a text file without opening it.
TableFile textFileAt(const std::filesystem::path& path);

/// Returns a workbook's visible, nonempty sheets or only the named `sheet`, and throws InputError if there
/// are none. A text file is one table, and is not checked to exist; naming a sheet for it throws.
std::vector<TableFile> listTables(const std::filesystem::path& path, const std::string& sheet = {});

/// Lists the visible sheets with a number in their first 40 rows, or nothing if the file is not a workbook.
std::vector<std::string> listNumericSheets(const std::filesystem::path& path);

/// Calls `read` on each table until a call does not throw InputError, and keeps only that call's notices. If
/// every call throws, rethrows the error of the largest table. `tables` must not be empty.
void tryEachSheet(const std::vector<TableFile>& tables,
                  const std::function<void(const TableFile&, Notices&)>& read, Notices& notices);

/// Returns `read(table, notices)` for the first table that `read` accepts. See `tryEachSheet`.
template <class Read>
auto readFirstValidSheet(const std::vector<TableFile>& tables, const Read& read, Notices& notices) {
    decltype(read(tables.front(), notices)) result;
    tryEachSheet(
        tables, [&](const TableFile& table, Notices& sheetNotices) { result = read(table, sheetNotices); },
        notices);
    return result;
}

} // namespace plumb
