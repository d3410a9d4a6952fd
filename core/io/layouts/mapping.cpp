#include "core/io/layouts/mapping.h"

#include "core/files/toml_table.h"
#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

Mapping::Column readColumn(TomlTable& table, bool isGrid) {
    Mapping::Column column;
    column.name = isGrid ? table.text("name", "values") : table.text("name");
    column.series = table.text("series");
    column.values = static_cast<Mapping::Kind>(table.choice("values", Mapping::kValueNames));
    table.rejectUnknownKeys();
    if (column.series.empty() || seriesInfo(column.series).wealth == isFund(column.values) ||
        (isReturnPart(column.series) && isSimpleReturn(column.values)))
        return column;
    if (isFund(column.values))
        table.fail(ErrorCode::ConflictingOptions, "values",
                   "must be decimal, percent or basis_points for a rate.");
    if (const std::vector<std::string> known = knownSeriesIds(); !contains(known, column.series))
        table.fail(ErrorCode::UnknownName, "series",
                   "is no rate that Plumbline knows, and a fund needs other values. " +
                       suggestName(column.series, known));
    table.fail(ErrorCode::ConflictingOptions, "values",
               "must be wealth, factor, return or percent_return: any series but a known rate is a fund.");
}

Mapping readMapping(TomlTable& table) {
    Mapping mapping;
    mapping.shape = static_cast<Mapping::Shape>(table.choice("layout", Mapping::kShapeNames));
    mapping.header = !table.has("header") || table.flag("header");
    const bool isLong = mapping.shape == Mapping::Shape::Long;
    mapping.scenario = isLong ? table.text("scenario") : table.text("scenario", "");
    mapping.time = isLong ? table.text("time") : table.text("time", "");
    if (table.text("time_unit", "") == "?")
        table.fail(ErrorCode::MissingValue, "time_unit",
                   "cannot be inferred from the file. Write months, quarters, half_years or years.");
    mapping.monthsPerUnit = kStepMonths.at(table.choice("time_unit", kTimeUnitNames) % kStepMonths.size());
    mapping.seriesColumn = table.text("series", "");
    mapping.value = isLong && !mapping.seriesColumn.empty() ? table.text("value") : "";
    for (TomlTable& column : table.tables("column"))
        mapping.columns.push_back(readColumn(column, mapping.isGrid()));
    table.rejectUnknownKeys();
    return mapping;
}

std::string tomlOf(const Mapping& mapping, const char* columnTable) {
    const auto line = [](const char* key, std::string_view text) {
        return text.empty() ? "" : fmt::format("{} = {}\n", key, tomlString(text));
    };
    const auto unit =
        static_cast<size_t>(std::ranges::find(kStepMonths, mapping.monthsPerUnit) - kStepMonths.begin());
    std::string toml =
        line("layout", Mapping::kShapeNames.at(static_cast<size_t>(mapping.shape))) +
        (mapping.header ? "" : "header = false\n") + line("scenario", mapping.scenario) +
        line("time", mapping.time) +
        fmt::format("time_unit = \"{}\" # Check this: months, quarters, half_years or years.\n",
                    mapping.monthsPerUnit > 0 ? kTimeUnitNames.at(unit) : "?") +
        line("series", mapping.seriesColumn) + line("value", mapping.value);
    for (const Mapping::Column& column : mapping.columns)
        toml += fmt::format("\n[[{}]]\nname = {}\nseries = {}\nvalues = \"{}\"\n", columnTable,
                            tomlString(column.name), tomlString(column.series),
                            Mapping::kValueNames.at(static_cast<size_t>(column.values)));
    return toml;
}

} // namespace

Mapping parseMapping(std::string_view toml, const std::string& place) {
    TomlTable top = TomlTable::parse(toml, place);
    if (!top.has("file"))
        return readMapping(top);
    Mapping all;
    for (TomlTable& table : top.tables("file")) {
        const std::string name = table.text("name");
        all.files.emplace_back(readMapping(table)).file = name;
    }
    top.rejectUnknownKeys();
    return all;
}

std::string mappingToml(const Mapping& mapping) {
    std::string toml;
    for (const Mapping& each : mapping.files)
        toml += fmt::format("{}[[file]]\nname = {}\n{}", toml.empty() ? "" : "\n", tomlString(each.file),
                            tomlOf(each, "file.column"));
    return mapping.files.empty() ? tomlOf(mapping, "column") : toml;
}

TableHead applyHeaderSetting(const Mapping& mapping, TableHead head) {
    if (mapping.isGrid() || (mapping.header && !head.header.cells.empty()))
        return head;
    if (!head.header.cells.empty())
        head.rows.insert(head.rows.begin(), head.header);
    if (head.rows.empty())
        return head;
    head.header = head.rows.front();
    if (mapping.header)
        head.rows.erase(head.rows.begin());
    for (size_t column = 0; !mapping.header && column < head.header.cells.size(); ++column)
        head.header.cells[column] = std::to_string(column + 1);
    return head;
}

} // namespace plumb
