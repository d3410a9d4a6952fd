// Reads tables from XML formats: Excel workbooks, the Treasury's rate feed, and XTbML mortality tables.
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

/// Converts the Treasury's daily rate feed, or its yield.xml, to a header and a row a day. Throws InputError.
std::vector<Row> readTreasuryXml(const std::string& text, const std::string& place);

/// A mortality table as the Society of Actuaries' table service gives it.
struct XtbmlTable {
    std::string name;
    /// True if the file also has select rates (by duration), which are not in `rows`.
    bool hasSelectRates = false;
    /// Each row has two cells: an age and its mortality rate.
    std::vector<Row> rows;
};

/// Reads the table whose only axis is age. Throws InputError unless there is exactly one, of unscaled rates.
XtbmlTable readXtbml(const std::string& text, const std::string& place);

} // namespace plumb
