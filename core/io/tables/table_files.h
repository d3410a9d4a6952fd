// Presents text files and the sheets of Excel workbooks alike, as tables of delimited text.
#pragma once

#include "core/compute/job.h"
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
    /// The folder within a zip, or empty.
    std::string folder;
    /// The zip or workbook that holds the table, or empty for a file of its own.
    std::filesystem::path container;
};

/// Returns whether the name ends in .csv, .txt or .tsv, in any letter case.
bool hasTableExtension(const std::string& fileName);
/// Describes a text file without opening it.
TableFile textFileAt(const std::filesystem::path& path);
/// Returns a table that reads a copy of the text. `place` names it in messages, and `sheet` is the worksheet
/// that it came from, if any.
TableFile textInMemory(std::string text, const std::string& place, const std::string& sheet = {});

/// Returns a workbook's visible, nonempty sheets or only the named `sheet`, and throws InputError if there
/// are none. A notice names any hidden sheets. A text file is one table, and naming a sheet for it throws.
std::vector<TableFile> listTables(const std::filesystem::path& path, const std::string& sheet,
                                  Notices& notices);

/// Returns the files in a zip that is not a workbook. They share one archive, so read one at a time.
std::vector<TableFile> listZipMembers(const std::filesystem::path& zip);

/// Returns a source that reports how much of it has been read, and throws Canceled if the job is canceled.
ByteSource withProgress(ByteSource source, Job job);

} // namespace plumb
