#include "core/io/tables/cell_formats.h"

#include "core/text/number.h"
#include "core/text/words.h"
#include "core/text/written_date.h"

#include <fmt/format.h>

namespace plumb {

CellFormat classifyBuiltInFormat(unsigned id) {
    if (id == 9 || id == 10)
        return CellFormat::Percent;
    return (id >= 14 && id <= 17) || id == 22 ? CellFormat::Date : CellFormat::Plain;
}

CellFormat classifyFormatCode(std::string_view code) {
    // Quoted, bracketed and escaped characters are literal text, and do not affect the kind of format.
    std::string active;
    for (size_t at = 0; at < code.size(); ++at)
        if (code[at] == '"' || code[at] == '[')
            at = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
        else if (code[at] == '\\' || code[at] == '_' || code[at] == '*')
            ++at;
        else
            active += code[at];
    if (active.find('%') != std::string::npos)
        return CellFormat::Percent;
    return lowerCase(active).find_first_of("dy") != std::string::npos ? CellFormat::Date : CellFormat::Plain;
}

std::string formatCellValue(std::string stored, CellFormat format) {
    constexpr size_t digits = 15;
    if (format == CellFormat::Plain && stored.size() <= digits)
        return stored;
    const auto written = format == CellFormat::Date ? parseWrittenDate(stored) : std::nullopt;
    if (const auto date = written ? written->toDate(DateOrder::MonthFirst) : std::nullopt)
        return formatDate(*date);
    const auto quantity = parseQuantity(stored);
    if (!quantity)
        return stored;
    return format == CellFormat::Percent ? fmt::format("{:.{}g}%", 100 * quantity->number, digits)
                                         : fmt::format("{:.{}g}", quantity->number, digits);
}

} // namespace plumb
