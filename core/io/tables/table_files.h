#pragma once

#include "core/files/delimited.h"

namespace plumb {

/// A table that can be read as delimited text, again and again: a file, a member of a zip, or a worksheet.
struct TableFile {
    /// A worksheet's has ".csv" added, as Excel would save it.
    std::string name;
    std::uint64_t size = 0;
    std::function<ByteSource()> open;
    /// Empty for a text file.
    std::string sheet;
};

/// A text file itself, or a workbook's sheets that are visible and hold something, or else the one named.
/// Throws InputError.
std::vector<TableFile> tablesIn(const std::filesystem::path& path, const std::string& sheet = {});

/// The names of a workbook's sheets that hold a table of figures. None for any other file.
std::vector<std::string> sheetsOfFigures(const std::filesystem::path& path);

/// Of several sheets, gives `read` one after another until it takes one, and says which. It throws InputError
/// for one that it cannot take.
void readSheetThatSuits(const std::vector<TableFile>& tables,
                        const std::function<void(const TableFile&, Notices&)>& read, Notices& notices);

} // namespace plumb
