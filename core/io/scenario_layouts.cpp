#include "core/io/scenario_layouts.h"

#include "core/io/curve_layouts.h"
#include "core/market/curve.h"
#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

// A series' first name is the one that exports use.
constexpr std::array<Named, 11> kAcademyFunds{{{"equity_us", "US"},
                                               {"equity_intl", "INTL"},
                                               {"equity_intl", "INT"},
                                               {"equity_small", "SMALL"},
                                               {"equity_aggr", "AGGR"},
                                               {"money", "MONEY"},
                                               {"govt_intermediate", "ITGVT"},
                                               {"govt_intermediate", "INTGOV"},
                                               {"corp_long", "LTCORP"},
                                               {"fixed", "FIXED"},
                                               {"balanced", "BALANCED"}}};

constexpr std::array<Named, 12> kNaicFunds{{{"equity_us", "Large Cap"},
                                            {"equity_intl", "International Diversified Equity"},
                                            {"equity_small", "Small Cap"},
                                            {"equity_aggr", "Aggressive Equity"},
                                            {"ig_1_5", "Short Inv Corp Bonds"},
                                            {"ig_5_10", "Int Inv Corp Bonds"},
                                            {"ig_long", "Long Inv Corp Bonds"},
                                            {"hy", "High Yield Corp Bonds"},
                                            {"money", "Money Market"},
                                            {"govt_intermediate", "Int Govt Bonds"},
                                            {"fixed", "Diversified Fixed Income"},
                                            {"balanced", "Diversified Balanced Allocation"}}};

constexpr std::array kOtherNaicFunds{"Short Govt Bonds", "Long Govt Bonds", "Mid Cap", "Aggressive US Equity",
                                     "Aggressive Foreign Equity"};

std::string squeezed(std::string_view name) {
    std::string text = lowerCase(trimmed(name));
    std::erase_if(text, [](char letter) { return letter == ' ' || letter == '_' || letter == '-'; });
    return text;
}

std::optional<Mapping::Column> naicColumn(const std::string& heading) {
    const std::string name = squeezed(heading);
    for (const char* kind : {kPar, kSpot})
        for (const std::string& id : allTenorSeries(kind))
            if (name == squeezed(naicName(id)))
                return Mapping::Column{heading, id};
    for (const std::string_view part : {"price", "income"})
        if (name.ends_with(part) && name.size() > part.size()) {
            const std::string_view whole = trimmed(heading);
            std::string fund(trimmed(whole.substr(0, whole.size() - part.size())));
            for (const Named& known : kNaicFunds)
                fund = sameName(fund, known.label) ? known.id : fund;
            for (const char* known : kOtherNaicFunds)
                fund = sameName(fund, known) ? known : fund;
            return Mapping::Column{heading, fund, Mapping::Values::Return};
        }
    return std::nullopt;
}

/// `first` is its first figure.
std::optional<Mapping::Column> likelyColumn(const std::string& name, const std::string& first) {
    const auto figure = parseQuantity(first, DecimalMark::PointOrComma);
    const auto known = std::ranges::find_if(
        knownSeries(), [&](const SeriesInfo& series) { return sameName(series.id, name); });
    std::optional<std::string> id = known != knownSeries().end() ? known->id : academySeries(name + ".csv");
    if (const auto* tenor = std::ranges::find(kTenorYears, parseTenor(name).value_or(0));
        !id && tenor != kTenorYears.end())
        id = tenorSeries(static_cast<size_t>(tenor - kTenorYears.begin()));
    if (!id)
        return std::nullopt;
    if (seriesInfo(*id).wealth)
        return Mapping::Column{
            name, *id, figure && figure->value() > 0.9 ? Mapping::Values::Wealth : Mapping::Values::Return};
    return Mapping::Column{name, *id,
                           figure && !figure->unit && figure->number >= 0.25 && known == knownSeries().end()
                               ? Mapping::Values::Percent
                               : Mapping::Values::Decimal};
}

std::string headingAmong(const Row& header, std::initializer_list<std::string_view> starts) {
    for (const std::string_view start : starts)
        for (const std::string& heading : header.cells)
            if (const std::string name = squeezed(heading);
                start.size() > 1 ? name.starts_with(start) : name == start)
                return heading;
    return {};
}

} // namespace

bool sameName(std::string_view first, std::string_view second) {
    return squeezed(first) == squeezed(second);
}

std::optional<double> numberInLabel(std::string_view label) {
    const size_t digit = label.find_first_of("-0123456789");
    const auto number = digit != std::string_view::npos
                            ? parseQuantity(label.substr(digit), DecimalMark::PointOrComma)
                            : std::nullopt;
    return number && !number->unit ? std::optional(number->number) : std::nullopt;
}

std::string academyFileStem(const std::string& id) {
    if (tenorOf(id) && id.starts_with(kPar))
        return "UST" + id.substr(3);
    const auto* fund = std::ranges::find_if(kAcademyFunds, [&](const Named& each) { return each.id == id; });
    return fund != kAcademyFunds.end() ? fund->label : "";
}

std::optional<std::string> academySeries(const std::string& fileName) {
    const std::string stem = fileName.substr(0, fileName.rfind('.'));
    for (const std::string& id : allTenorSeries())
        if (sameName(stem, id))
            return id;
    const auto* fund =
        std::ranges::find_if(kAcademyFunds, [&](const Named& each) { return sameName(stem, each.label); });
    return fund != kAcademyFunds.end() ? std::optional<std::string>(fund->id) : std::nullopt;
}

std::string naicName(const std::string& id) {
    if (const auto tenor = tenorOf(id); tenor && !id.starts_with(kUnfloored)) {
        const double years = kTenorYears.at(*tenor);
        return fmt::format("US Treasury {} {} Yield - {}", years < 1 ? 12 * years : years,
                           years < 1 ? "Month" : "Year", id.starts_with(kPar) ? "Coupon" : "Spot");
    }
    const auto* fund = std::ranges::find_if(kNaicFunds, [&](const Named& each) { return each.id == id; });
    return fund != kNaicFunds.end() ? fund->label : std::ranges::count(kOtherNaicFunds, id) > 0 ? id : "";
}

std::string governmentFundFor(const std::string& corporate) {
    return corporate == "ig_1_5"    ? kOtherNaicFunds[0]
           : corporate == "ig_long" ? kOtherNaicFunds[1]
                                    : "govt_intermediate";
}

Mapping guessMapping(const Row& header, std::span<const Row> rows) {
    Mapping mapping;
    mapping.scenario = headingAmong(header, {"scen", "path", "trial", "sim"});
    const auto isTime = [](const std::string& heading) {
        return numberInLabel(heading) && !likelyColumn(heading, "");
    };
    mapping.wide =
        2 * static_cast<size_t>(std::ranges::count_if(header.cells, isTime)) > header.cells.size() + 1;
    mapping.seriesColumn = headingAmong(header, {"series", "variable", "name", "class", "tenor"});
    mapping.time =
        mapping.wide ? "" : headingAmong(header, {"time", "month", "quarter", "year", "period", "step", "t"});
    const std::string unit = squeezed(mapping.wide ? header.cells.back() : mapping.time);
    mapping.monthsPerUnit = unit.starts_with('y') ? 12 : unit.starts_with('q') ? 3 : 1;
    const auto columnOf = [&](const std::string& heading) {
        return static_cast<size_t>(std::ranges::find(header.cells, heading) - header.cells.begin());
    };

    if (!mapping.seriesColumn.empty()) {
        mapping.value = mapping.wide ? "" : header.cells.back();
        const auto figure =
            mapping.wide
                ? static_cast<size_t>(std::ranges::find_if(header.cells, isTime) - header.cells.begin())
                : header.cells.size() - 1;
        for (const Row& row : rows)
            if (const std::string& name = row.at(columnOf(mapping.seriesColumn));
                std::ranges::count(mapping.columns, name, &Mapping::Column::name) == 0)
                mapping.columns.push_back(likelyColumn(name, row.at(figure)).value_or(Mapping::Column{name}));
        return mapping;
    }
    if (mapping.wide) {
        mapping.columns = {{"values", tenorSeries(kLong)}};
        return mapping;
    }
    const bool naic = sameName(mapping.scenario, "Scen") && sameName(mapping.time, "TIME") &&
                      std::ranges::any_of(header.cells, [](const std::string& heading) {
                          return naicColumn(heading).has_value();
                      });
    bool plain = sameName(mapping.scenario, "scenario") && sameName(mapping.time, "month");
    for (size_t i = 0; i < header.cells.size(); ++i)
        if (const std::string& heading = header.cells[i];
            heading != mapping.scenario && heading != mapping.time && !heading.empty()) {
            const Mapping::Column& column = mapping.columns.emplace_back(
                (naic ? naicColumn(heading) : likelyColumn(heading, rows.empty() ? "" : rows[0].at(i)))
                    .value_or(Mapping::Column{heading}));
            plain = plain && sameName(column.series, heading) && column.values != Mapping::Values::Return;
        }
    if (naic || plain)
        mapping.known = naic ? Layout::Naic : Layout::Plain;
    // Criteria judge par yields, so a spot rate is kept only where its par yield is missing.
    for (Mapping::Column& column : mapping.columns)
        if (naic && column.series.starts_with(kSpot) && tenorOf(column.series) &&
            std::ranges::count(mapping.columns, tenorSeries(*tenorOf(column.series)),
                               &Mapping::Column::series) > 0)
            column.series.clear();
    return mapping;
}

Mapping parseMapping(std::string_view toml, const std::string& place) {
    TomlTable file = TomlTable::parse(toml, place);
    Mapping mapping;
    mapping.wide = file.choice("layout", std::array<std::string_view, 2>{"long", "wide"}) == 1;
    mapping.scenario = mapping.wide ? file.text("scenario", "") : file.text("scenario");
    mapping.time = mapping.wide ? "" : file.text("time");
    mapping.monthsPerUnit = kStepMonths.at(file.choice(
        "time_unit", std::array<std::string_view, 4>{"months", "quarters", "half_years", "years"}));
    mapping.seriesColumn = file.text("series", "");
    mapping.value = mapping.wide || mapping.seriesColumn.empty() ? "" : file.text("value");
    for (TomlTable& table : file.tables("column")) {
        Mapping::Column column;
        column.name = table.text("name");
        column.series = table.text("series");
        column.values = static_cast<Mapping::Values>(table.choice("values", Mapping::kValueNames));
        table.finish();
        if (!column.series.empty() &&
            seriesInfo(column.series).wealth != (column.values >= Mapping::Values::Wealth))
            table.fail("values", seriesInfo(column.series).wealth
                                     ? "must be wealth, factor, return or percent_return: any series but a "
                                       "known rate is a fund."
                                     : "must be decimal, percent or basis_points for a rate.");
        mapping.columns.push_back(std::move(column));
    }
    file.finish();
    return mapping;
}

std::string mappingToml(const Mapping& mapping) {
    const auto line = [](const char* key, const std::string& text) {
        return text.empty() ? "" : fmt::format("{} = {}\n", key, tomlString(text));
    };
    const int unit = mapping.monthsPerUnit;
    std::string toml = line("layout", mapping.wide ? "wide" : "long") + line("scenario", mapping.scenario) +
                       line("time", mapping.time) +
                       line("time_unit", unit == 12  ? "years"
                                         : unit == 6 ? "half_years"
                                         : unit == 3 ? "quarters"
                                                     : "months") +
                       line("series", mapping.seriesColumn) + line("value", mapping.value);
    for (const Mapping::Column& column : mapping.columns)
        toml += fmt::format("\n[[column]]\nname = {}\nseries = {}\nvalues = \"{}\"\n",
                            tomlString(column.name), tomlString(column.series),
                            Mapping::kValueNames.at(static_cast<size_t>(column.values)));
    return toml;
}

} // namespace plumb
