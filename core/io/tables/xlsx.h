// Reads the sheets of an Excel workbook (ECMA-376, Office Open XML) as delimited text.
#pragma once

#include "core/files/delimited.h"
#include "core/io/tables/zip.h"

namespace plumb {

struct Worksheet {
    std::string name;
    bool hidden = false;
    /// Returns tab-delimited text, with row n on line n. Percentages read "4.86%", and dates "2024-12-31".
    std::function<std::string()> text;
};

bool isWorkbook(const ZipReader& zip);
/// Lists the sheets, each of which is parsed only when its `text` is called. Throws InputError.
std::vector<Worksheet> listWorksheets(const ZipReader& workbook, const std::string& place);

} // namespace plumb
