// The Society of Actuaries' table service gives mortality tables as XTbML, or as CSV with the same fields.
#include "core/io/layouts/known_layouts.h"
#include "core/io/tables/xml.h"
#include "core/text/pattern.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

struct SoaTable {
    std::string description;
    bool isByAge = true;
    std::vector<Row> rows;
};

double numberOrZero(const std::string& cell) {
    return parseCell(cell).value_or(Quantity()).number;
}

std::vector<SoaTable> splitSoaTables(MappedTable& file) {
    std::vector<SoaTable> tables(1);
    for (const Row& row : file.rows) {
        const std::string field = normalizedName(row.at(0).substr(0, row.at(0).rfind(':'))),
                          &value = row.at(1);
        if (field == "contenttype" && !matches(value, "|.*(mortality|cso|life).*"))
            file.fail(ErrorCode::WrongDataKind, row, 1,
                      "this is a table of {}. Choose one of mortality rates.", inQuotes(value));
        if (field == "scalingfactor" && numberOrZero(value) != 0)
            file.fail(ErrorCode::WrongUnits, row, 1,
                      "the rates are scaled by a power of ten. Copy them, as decimals, into a CSV of age and "
                      "rate.");
        if (field == "table" && !tables.back().rows.empty())
            tables.emplace_back();
        SoaTable& table = tables.back();
        file.name = field == "tablename" && !value.empty() ? value : file.name;
        table.description = field == "tabledescription" ? value : table.description;
        if (field == "axisdef" || field.ends_with(">id") || isNumber(field))
            table.isByAge =
                table.isByAge && row.cells.size() <= 2 && (isNumber(field) || matches(value, ".*age"));
        if (isNumber(field))
            table.rows.push_back(row);
    }
    return tables;
}

/// Refuses ultimate rates that are listed by issue age, which would be read as those of much younger lives.
void checkUltimateRates(const SoaTable& select, const SoaTable& ultimate, const std::string& place) {
    std::map<double, double> byAge;
    for (const Row& row : ultimate.rows)
        byAge[numberOrZero(row.at(0))] = numberOrZero(row.at(1));
    double ifIssueAge = 0, ifAttainedAge = 0;
    for (const Row& row : select.rows) {
        const double age = numberOrZero(row.at(0)), last = numberOrZero(row.cells.back());
        const double nextAge = age + static_cast<double>(row.cells.size()) - 1;
        if (nextAge >= age + 5 && last > 0 && byAge[age] > 0 && byAge[nextAge] > 0) {
            ifIssueAge += std::abs(std::log(byAge[age] / last));
            ifAttainedAge += std::abs(std::log(byAge[nextAge] / last));
        }
    }
    if (1.5 * ifIssueAge < ifAttainedAge)
        throw InputError(ErrorCode::InconsistentData, place,
                         "the ultimate rates do not continue the select rates, and seem to be listed by "
                         "issue age. Copy them into a CSV of attained age and rate.");
}

} // namespace

// The rows are those that the service's CSV export would have.
std::vector<Row> readXtbml(const std::string& text, const std::string& place) {
    const pugi::xml_document document = parseXml(text, place);
    if (localName(document.document_element()) != "XTbML")
        throw InputError(ErrorCode::WrongDataKind, place,
                         "this XML is not a mortality table in XTbML. Download one in that format, or use a "
                         "CSV of age and rate.");
    std::vector<Row> rows;
    forEachElement(document, text, [&](const pugi::xml_node& node, int line) {
        const std::string name(localName(node)), value(trimmed(node.text().get())),
            key = node.attribute("t").value();
        if (name == "Y" && !node.parent().parent().attribute("t").empty())
            rows.back().cells.push_back(value);
        else if (!key.empty())
            rows.push_back({line, name == "Y" ? std::vector{key, value} : std::vector{key}});
        else if (name != "Axis")
            rows.push_back({line,
                            {name == "Values" ? "Row\\Column" : name,
                             name == "AxisDef" ? node.attribute("id").value() : value}});
    });
    return rows;
}

void recognizeSoa(MappedTable& file, TableChoices& choices) {
    if (!contains(file.rows, "row\\column", [](const Row& row) { return normalizedName(row.at(0)); }))
        return;
    const std::vector<SoaTable> tables = splitSoaTables(file);
    std::vector<size_t> byAge;
    for (size_t i = 0; i < tables.size(); ++i)
        if (tables[i].isByAge) {
            byAge.push_back(i);
            file.tableTitles.push_back(fmt::format("{}: {}", byAge.size(), tables[i].description));
        }
    if (byAge.empty())
        throw InputError(ErrorCode::InvalidLayout, file.place,
                         "there is no table by age alone. Choose one of ultimate or aggregate rates.");
    const size_t chosen = choices.tableNumber.value_or(byAge.size() == 1 ? 1 : 0),
                 index = byAge[std::clamp<size_t>(chosen, 1, byAge.size()) - 1];
    if (chosen < 1 || chosen > byAge.size())
        file.question = InputError(ErrorCode::AmbiguousLayout, file.place,
                                   fmt::format("the file's tables by age are {}. Choose one.",
                                               joinFirstFew(transformed(file.tableTitles, inQuotes), 12)),
                                   UserOption::TableNumber);
    file.name += byAge.size() > 1 ? ", table " + std::to_string(chosen) : "";
    if (index > 0 && !tables[index - 1].isByAge) {
        checkUltimateRates(tables[index - 1], tables[index], file.place);
        file.name += ", ultimate";
        addNotice(file.notices,
                  "{} has select and ultimate rates. The contracts have no issue age, so only the ultimate "
                  "ones are used.",
                  file.place);
    }
    file.rows = tables[index].rows;
    file.rows.insert(file.rows.begin(), {1, {"Age", "qx"}});
    choices.headerLine = 1;
}

} // namespace plumb
