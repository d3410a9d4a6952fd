#pragma once

#include "core/files/delimited.h"
#include "core/io/tables/zip.h"

namespace plumb {

struct Worksheet {
    std::string name;
    bool hidden = false;
    /// Its cells between tabs, each row on the line of its number. Dates are Excel's day numbers.
    std::function<std::string()> text;
};

bool isWorkbook(const ZipReader& zip);
std::vector<Worksheet> worksheetsOf(const ZipReader& workbook, const std::string& place);

/// Treasury's feed of daily rates, or its yield.xml, as a header and a row a day.
std::vector<Row> readTreasuryXml(const std::string& text, const std::string& place);

/// A mortality table as the Society of Actuaries' table service gives it.
struct XtbmlTable {
    std::string name;
    /// Whether the file also has rates by duration, which are not among the rows.
    bool hasSelectRates = false;
    /// An age and its rate.
    std::vector<Row> rows;
};

XtbmlTable readXtbml(const std::string& text, const std::string& place);

} // namespace plumb
