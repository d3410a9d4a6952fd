#pragma once

#include "core/io/zip.h"
#include "core/text/delimited.h"

namespace plumb {

/// The rows of a workbook's first sheet that has any. Dates are Excel's day numbers.
std::vector<Row> readWorkbook(const ZipReader& workbook, const std::string& place, Notices& notices);

/// Treasury's feed of daily rates, as a header and a row a day.
std::vector<Row> readTreasuryXml(const std::string& text, const std::string& place);

} // namespace plumb
