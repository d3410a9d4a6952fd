// Treasury's daily par yields come as CSV, with headings such as "20 Yr", or as XML, with elements such as
// BC_20YEAR.
#include "core/io/layouts/known_layouts.h"
#include "core/io/tables/xml.h"
#include "core/text/words.h"

namespace plumb {
namespace {

bool isDateElement(const pugi::xml_node& node) {
    return localName(node) == "NEW_DATE" || localName(node) == "INDEX_DATE";
}

} // namespace

// A day's rates are those within the element that holds its date, whether they come before it or after.
std::vector<Row> readTreasuryXml(const std::string& text, const std::string& place) {
    constexpr size_t kMaxDays = 100'000, kMaxRateColumns = 64;
    std::vector<Row> rows{{.line = 1, .cells = {"Date"}}};
    pugi::xml_node date;
    forEachElement(parseXml(text, place), text, [&](const pugi::xml_node& node, int line) {
        if (const pugi::xml_node dateChild = node.find_child(isDateElement)) {
            date = dateChild;
            rows.push_back({line, {std::string(trimmed(date.text().get()))}, kMaxColumns});
        }
        if (rows.size() > kMaxDays)
            throw InputError(ErrorCode::LimitExceeded, formatLocation(place, line),
                             "the file is over the limit of 100,000 days. Check that it is the right file.");
        const std::string_view name = localName(node);
        const bool rate = name.starts_with("BC_") || name.starts_with("TC_") || name.starts_with("ROUND_B1");
        const bool secondDate = isDateElement(node) && node != date && name == localName(date);
        if (!secondDate && (!rate || name.ends_with("DISPLAY") || rows.size() < 2))
            return;
        std::vector<std::string>& header = rows[0].cells;
        const auto column = static_cast<size_t>(std::ranges::find(header, name) - header.begin());
        if (secondDate || !rows.back().at(column).empty() || column > kMaxRateColumns)
            throw InputError(ErrorCode::InvalidLayout, formatLocation(place, rows.back().line),
                             "these rates cannot be tied to their days: each day needs an element of its "
                             "own, with its date. Download the file again, or as CSV.");
        if (column == header.size())
            header.emplace_back(name);
        rows.back().cells.resize(std::max(rows.back().cells.size(), column + 1));
        rows.back().cells[column] = trimmed(node.text().get());
    });
    if (rows.size() < 2)
        throw InputError(ErrorCode::WrongDataKind, place,
                         "this XML holds no days of Treasury's yield curve feed. Download the daily par "
                         "yield curve rates.");
    return rows;
}

void recognizeTreasury(MappedTable& table, TableChoices& /*choices*/) {
    renameTenors(table, "BC_(1)_5MONTH", ".5 Mo");
    renameTenors(table, R"(BC_(\d+)MONTH)", " Mo");
    table.publishedMonthFirst = renameTenors(table, R"((?:BC_)?(\d+)(?:YEAR| Yr))", " Yr");
    refuseRates(table, ".*bank discount.*|ROUND_B1.*", "bill rates");
    refuseRates(table, "TC_.*", "real yields");
}

} // namespace plumb
