#include "core/io/exports/export_template.h"

#include "core/files/toml_table.h"
#include "core/models/series.h"
#include "core/scenarios/simulation.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

using Kind = Mapping::Kind;

constexpr std::array<std::string_view, 2> kNumberingNames{"source", "from_one"};
constexpr std::array<std::string_view, 3> kDelimiterNames{"comma", "tab", "semicolon"};
constexpr std::string_view kDelimiterCharacters = ",\t;";

/// Returns the names by which a user may choose the column. A fund's id or name stands for
/// its price and its income.
std::vector<std::string> namesOf(const ExportColumn& column) {
    std::vector<std::string> names{column.heading, column.series};
    if (const IdAndLabel* fund = column.fundOfReturnPart())
        names.insert(names.end(), {fund->id, fund->label});
    for (const IdAndLabel& index : kEquityIndices)
        if (column.series == returnPartSeries(kPriceReturn, index.id))
            names.push_back(seriesId("price", index));
    return names;
}

ExportColumn readExportColumn(TomlTable& table) {
    ExportColumn column{.series = table.text("series")};
    column.heading = table.text("name", column.series);
    if (!column.key()) {
        const bool isReturn = isReturnPart(column.series), isWealth = seriesInfo(column.series).wealth;
        if (const std::vector<std::string> known = knownSeriesIds();
            !contains(known, column.series) && !isPlausibleFundName(column.series))
            table.fail(ErrorCode::UnknownName, "series",
                       "cannot be " + inQuotes(column.series) + ". " + suggestName(column.series, known));
        if (!table.has("values"))
            table.fail(ErrorCode::MissingValue, "values",
                       isReturn || isWealth
                           ? "is missing. Give the units, such as return or percent_return."
                           : "is missing. Give the units: decimal, percent or basis_points.");
        column.values = static_cast<Kind>(table.choice("values", Mapping::kValueNames));
        if (isReturn ? !isSimpleReturn(column.values) : isWealth != isFund(column.values))
            table.fail(ErrorCode::ConflictingOptions, "values",
                       isReturn   ? "must be return or percent_return for a price or income return."
                       : isWealth ? "must be wealth, factor, return or percent_return, because any series "
                                    "but a known rate is a fund."
                                  : "must be decimal, percent or basis_points for a rate.");
    }
    if (table.has("decimals"))
        column.decimals = static_cast<int>(table.integer("decimals", 0, 12));
    table.rejectUnknownKeys();
    return column;
}

} // namespace

std::optional<KeyColumn> ExportColumn::key() const {
    const std::string_view* const name = findBy(kKeyColumnNames, series, std::identity());
    return name != nullptr ? std::optional(static_cast<KeyColumn>(name - kKeyColumnNames.data()))
                           : std::nullopt;
}

const IdAndLabel* ExportColumn::fundOfReturnPart() const {
    return findIf(kNaicFunds, [this](const IdAndLabel& fund) {
        return series == returnPartSeries(kPriceReturn, fund.id) ||
               series == returnPartSeries(kIncomeReturn, fund.id);
    });
}

ExportTemplate parseExportTemplate(std::string_view toml, const std::string& place) {
    TomlTable top = TomlTable::parse(toml, place);
    ExportTemplate format{.place = place};
    if (top.has("step"))
        format.step = kStepMonths.at(top.choice("step", kStepNames));
    if (top.has("years"))
        format.years = static_cast<int>(top.integer("years", 1, kMaxYears));
    format.renumbers = top.has("numbering") && top.choice("numbering", kNumberingNames) == 1;
    format.hasHeader = !top.has("header") || top.flag("header");
    format.hasTimeZero = !top.has("time_zero") || top.flag("time_zero");
    if (top.has("delimiter"))
        format.delimiter = kDelimiterCharacters.at(top.choice("delimiter", kDelimiterNames));
    for (TomlTable& table : top.tables("column")) {
        ExportColumn column = readExportColumn(table);
        if (contains(format.columns, column.heading, &ExportColumn::heading))
            table.fail(ErrorCode::Duplicate, "name",
                       "is also that of an earlier column. Give each column its own name.");
        format.columns.push_back(std::move(column));
    }
    top.rejectUnknownKeys();
    if (std::ranges::all_of(format.columns,
                            [](const ExportColumn& column) { return column.key().has_value(); }))
        throw InputError(ErrorCode::MissingColumn, place,
                         "the template names no series. Add a [[column]] with a series and its values.");
    return format;
}

std::string exportTemplateToml(const ExportTemplate& format) {
    std::string toml = fmt::format(
        "# This template describes a table with a row for each scenario and time. Delete, rename and reorder "
        "its columns.\n"
        "step = \"{}\" # Write monthly, quarterly, semiannual or annual.\n"
        "{}years = {} # Without this line, every year is written.\n"
        "numbering = \"{}\" # Write source to keep the scenarios' numbers, or from_one.\n"
        "delimiter = \"{}\" # Write comma, tab or semicolon.\n"
        "header = {}\ntime_zero = {}\n\n"
        "# A column's series may also be scenario, month, step or year. The values of a rate are decimal, "
        "percent or\n"
        "# basis_points, and those of a fund are wealth, factor, return or percent_return. Add decimals = 6 "
        "to round.\n",
        kStepNames.at(static_cast<size_t>(std::ranges::find(kStepMonths, format.step.value_or(1)) -
                                          kStepMonths.begin())),
        format.years ? "" : "# ", format.years.value_or(30), kNumberingNames.at(format.renumbers ? 1 : 0),
        kDelimiterNames.at(kDelimiterCharacters.find(format.delimiter)), format.hasHeader,
        format.hasTimeZero);
    for (const ExportColumn& column : format.columns) {
        toml += fmt::format("\n[[column]]\nname = {}\nseries = {}\n", tomlString(column.heading),
                            tomlString(column.series));
        if (!column.key())
            toml +=
                fmt::format("values = \"{}\"\n", Mapping::kValueNames.at(static_cast<size_t>(column.values)));
        if (column.decimals)
            toml += fmt::format("decimals = {}\n", *column.decimals);
    }
    return toml;
}

std::vector<ExportColumn> naicColumns() {
    std::vector<ExportColumn> columns{{"Scen", "scenario"}, {"TIME", "month"}};
    for (const char* kind : {kSpot, kPar})
        for (const int months : kNaicTenorMonths)
            columns.push_back({naicName(yieldSeries(months, kind)), yieldSeries(months, kind)});
    for (const IdAndLabel& fund : kNaicFunds)
        for (const char* part : {kPriceReturn, kIncomeReturn}) {
            const std::string id = returnPartSeries(part, fund.id);
            // Two of the NAIC's headings end in a space, which a system that matches them exactly expects.
            const bool endsInSpace = id == "price_return_money" || id == "price_return_ig_1_5";
            columns.push_back({naicName(id) + (endsInSpace ? " " : ""), id, Kind::Return});
        }
    return columns;
}

std::vector<ExportColumn> plainColumns(const ScenarioSet& set) {
    std::vector<ExportColumn> columns{{"scenario", "scenario"}, {"month", "month"}};
    for (const std::string& id : set.mainSeries())
        if (id != kSlope)
            columns.push_back({id, id, seriesInfo(id).wealth ? Kind::Wealth : Kind::Decimal});
    return columns;
}

std::vector<bool> selectColumns(const std::vector<ExportColumn>& columns,
                                const std::vector<std::string>& patterns) {
    std::vector<bool> kept = transformed(
        columns, [&](const ExportColumn& column) { return patterns.empty() || column.key().has_value(); });
    for (const std::string& pattern : patterns) {
        const std::string wanted = lowerCase(trimmed(pattern));
        bool found = false;
        for (size_t i = 0; i < columns.size(); ++i)
            if (std::ranges::any_of(namesOf(columns[i]), [&](const std::string& name) {
                    return matchesWildcard(wanted, lowerCase(trimmed(name)));
                }))
                kept[i] = found = true;
        if (!found)
            throw InputError(
                ErrorCode::UnknownName, "columns",
                R"(no column of this export matches {}. Give a heading, a series such as ust_10y, or a pattern such as "*Coupon".)",
                inQuotes(pattern));
    }
    return kept;
}

} // namespace plumb
