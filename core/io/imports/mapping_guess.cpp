#include "core/io/imports/mapping.h"

#include "core/market/curve.h"
#include "core/models/series.h"
#include "core/text/algorithms.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

using Kind = Mapping::Kind;
using Cells = std::vector<std::string>;

/// The first and the median magnitude of a column's numbers, from which its units are guessed.
struct ColumnProfile {
    explicit ColumnProfile(const Cells& cells) {
        std::vector<double> sizes;
        for (const std::string& cell : cells)
            if (const auto quantity = parseQuantity(cell, DecimalMark::PointOrComma)) {
                sizes.push_back(std::abs(quantity->value()));
                allPositive = allPositive && quantity->number > 0;
            }
        if (sizes.empty())
            return;
        first = sizes.front();
        std::ranges::sort(sizes);
        median = sizes[sizes.size() / 2];
    }

    double first = kUndefined;
    double median = kUndefined;
    bool allPositive = true;

    bool startsLikeAnIndex() const { return allPositive && (first == 1 || first == 100 || first == 1000); }
};

std::optional<std::string> seriesNamed(const std::string& name) {
    static const auto idsByName = [] {
        std::map<std::string, std::string> ids;
        for (const SeriesInfo& series : knownSeries())
            ids.emplace(normalizedName(series.id), series.id);
        return ids;
    }();
    if (const auto known = idsByName.find(normalizedName(name)); known != idsByName.end())
        return known->second;
    // The workbook heads its tenors with bare years.
    const auto years = parseQuantity(name, DecimalMark::PointOrComma);
    if (const auto tenor = std::ranges::find(kTenorYears, years && !years->unit ? years->number : 0);
        tenor != kTenorYears.end())
        return tenorSeries(static_cast<size_t>(tenor - kTenorYears.begin()));
    return findAcademySeries(name + ".csv");
}

Mapping::Column guessColumn(const std::string& name, const std::optional<std::string>& series,
                            const Cells& cells) {
    const ColumnProfile profile(cells);
    if (!series && !profile.startsLikeAnIndex())
        return {name};
    const std::string id = series.value_or(name);
    if (seriesInfo(id).wealth)
        return {name, id,
                profile.allPositive && profile.first > 0.9 ? Kind::Wealth
                : profile.median > 0.25                    ? Kind::PercentReturn
                                                           : Kind::Return};
    const bool spread = seriesInfo(id).unit == Unit::BasisPoints;
    const bool isCanonicalName = sameName(id, name);
    return {name, id,
            isCanonicalName || !(profile.median >= 0.25) ? Kind::Decimal
            : spread && profile.median > 20              ? Kind::BasisPoints
                                                         : Kind::Percent};
}

/// Reads all yields as percent if any is. A file uses one unit, and a yield near zero does not reveal it.
void unifyYieldUnits(Mapping& mapping) {
    const auto isYieldInPercent = [](const Mapping::Column& column) {
        return tenorOf(column.series) && column.values == Kind::Percent;
    };
    if (std::ranges::any_of(mapping.columns, isYieldInPercent))
        for (Mapping::Column& column : mapping.columns)
            column.values = tenorOf(column.series) ? Kind::Percent : column.values;
}

/// Reads all returns as percent if any is, since a money market fund's small returns do not reveal the unit.
void unifyReturnUnits(Mapping& mapping) {
    if (contains(mapping.columns, Kind::PercentReturn, &Mapping::Column::values))
        for (Mapping::Column& column : mapping.columns)
            column.values = column.values == Kind::Return ? Kind::PercentReturn : column.values;
}

/// Returns whether one scenario's values fall back toward 1 at each step, as cumulative wealth does not.
bool looksPeriodic(const Cells& path) {
    double moves = 0, levels = 0, before = 0;
    for (const std::string& cell : path) {
        const double level =
            std::log(parseQuantity(cell, DecimalMark::PointOrComma).value_or(Quantity()).value());
        moves += (level - before) * (level - before);
        levels += level * level;
        before = level;
    }
    return path.size() >= 12 && std::isfinite(levels) && moves > 1.2 * levels;
}

size_t columnHeaded(const TableHead& head, const std::string& name) {
    return findColumn(head.header, [&](const std::string& heading) { return heading == name; });
}

/// Guesses the series and the units of a table that holds only one series.
Mapping::Column guessOnlySeries(const TableHead& head, const std::string& fileName) {
    // A row's second cell is never a label, and is near the start whichever way time runs.
    Cells cells;
    for (const Row& row : head.rows)
        cells.insert(cells.end(), row.cells.begin() + 1, row.cells.end());
    const bool fromOne = !head.rows.empty() && (ColumnProfile({head.rows[0].at(0)}).startsLikeAnIndex() ||
                                                ColumnProfile({head.rows[0].at(1)}).startsLikeAnIndex());
    std::optional<std::string> series = findAcademySeries(fileName);
    if (!series && fromOne && ColumnProfile(cells).median > 0.5)
        return {"values", fileName.substr(0, fileName.rfind('.')), Kind::Wealth};
    return guessColumn("values", series.value_or(tenorSeries(kLong)), cells);
}

/// Returns the named column's values in the first scenario, or nothing if several series share a column.
Cells firstScenarioCells(const Mapping& mapping, const TableHead& head, const std::string& name) {
    if (head.rows.empty() || !mapping.seriesColumn.empty())
        return {};
    if (mapping.shape == Mapping::Shape::Columns)
        return head.column(1);
    if (mapping.shape == Mapping::Shape::Wide)
        return {head.rows.front().cells.begin() + 1, head.rows.front().cells.end()};
    const size_t scenario = columnHeaded(head, mapping.scenario), column = columnHeaded(head, name);
    Cells path;
    for (const Row& row : head.rows)
        if (row.at(scenario) == head.rows.front().at(scenario))
            path.push_back(row.at(column));
    return path;
}

/// Reads all funds as periodic factors if any looks periodic, since a money market fund could be either.
void guessFactors(Mapping& mapping, const TableHead& head) {
    const auto isPeriodic = [&](const Mapping::Column& column) {
        return column.values == Kind::Wealth && looksPeriodic(firstScenarioCells(mapping, head, column.name));
    };
    if (!mapping.known && std::ranges::any_of(mapping.columns, isPeriodic))
        for (Mapping::Column& column : mapping.columns)
            column.values = column.values == Kind::Wealth ? Kind::Factor : column.values;
}

/// Returns whether a time column is followed by named scenarios, which share one value at time zero.
bool hasNamedScenarioColumns(const TableHead& head) {
    const Cells& headings = head.header.cells;
    const auto isOther = [](const std::string& heading) {
        return isScenarioHeading(heading) || seriesNamed(heading);
    };
    if (head.rows.empty() || headings.size() < 3 || !isTimeHeading(headings.front()) ||
        std::ranges::any_of(headings, isOther))
        return false;
    const Row& first = head.rows.front();
    return std::ranges::count(first.cells, first.at(1)) >= std::ssize(headings) - 1;
}

/// Returns whether a table without a header is long: its first column repeats while its second counts.
bool looksLong(const TableHead& head) {
    const Cells times = head.column(1);
    const size_t first = static_cast<size_t>(std::ranges::count(head.column(0), head.rows.front().at(0)));
    return head.rows.front().cells.size() >= 3 && first > 1 &&
           isCountingSequence(std::span(times).first(first));
}

void guessTidyColumns(Mapping& mapping, const TableHead& head, size_t seriesColumn, size_t firstValueColumn) {
    std::vector<std::string> names;
    std::map<std::string, Cells> cells;
    for (const Row& row : head.rows) {
        if (!cells.contains(row.at(seriesColumn)))
            names.push_back(row.at(seriesColumn));
        Cells& seriesCells = cells[row.at(seriesColumn)];
        for (size_t column = firstValueColumn; column < row.cells.size(); ++column)
            seriesCells.push_back(row.cells[column]);
    }
    for (const std::string& name : names)
        mapping.columns.push_back(guessColumn(name, seriesNamed(name), cells[name]));
}

void guessLongColumns(Mapping& mapping, const TableHead& head) {
    const Cells& headings = head.header.cells;
    const auto isNaicHeading = [](const std::string& text) { return findNaicSeries(text).has_value(); };
    const bool naic = sameName(mapping.scenario, "Scen") && sameName(mapping.time, "TIME") &&
                      std::ranges::any_of(headings, isNaicHeading);
    bool plain = sameName(mapping.scenario, "scenario") && sameName(mapping.time, "month");
    bool workbook =
        mapping.header && sameName(mapping.scenario, "scenario") && monthsInNamedUnit(mapping.time) > 0;
    for (size_t i = 0; i < headings.size(); ++i) {
        const std::string& heading = headings[i];
        if (heading == mapping.scenario || heading == mapping.time || heading.empty())
            continue;
        if (const auto found = naic ? findNaicSeries(heading) : std::nullopt) {
            mapping.columns.push_back({heading, found->first, found->second ? Kind::Return : Kind::Decimal});
        } else if (naic || head.isTextColumn(i)) {
            mapping.columns.push_back({heading});
        } else {
            const Mapping::Column& column = mapping.columns.emplace_back(
                guessColumn(heading, mapping.header ? seriesNamed(heading) : std::nullopt, head.column(i)));
            plain = plain && sameName(column.series, heading) && !isPeriodicReturn(column.values);
            workbook = workbook && isNumber(heading) && tenorOf(column.series);
        }
    }
    if (naic || plain || workbook)
        mapping.known = naic ? Layout::Naic : plain ? Layout::Plain : Layout::Academy;
    // Plumbline's ids for yields imply decimals only in Plumbline's plain layout.
    for (Mapping::Column& column : mapping.columns)
        if (!mapping.known && tenorOf(column.series) &&
            ColumnProfile(head.column(columnHeaded(head, column.name))).median >= 0.25)
            column.values = Kind::Percent;
    // Criteria judge par yields, so a spot rate is kept only where its par yield is missing.
    for (Mapping::Column& column : mapping.columns)
        if (naic && column.series.starts_with(kSpot) && tenorOf(column.series) &&
            contains(mapping.columns, tenorSeries(*tenorOf(column.series)), &Mapping::Column::series))
            column.series.clear();
}

Mapping::Shape guessShape(const Row& header) {
    const Cells& headings = header.cells;
    const auto holdsForMost = [&](auto predicate) {
        return 2 * static_cast<size_t>(std::ranges::count_if(headings, predicate)) > headings.size() + 1;
    };
    const auto numbersAScenario = [](const std::string& heading) {
        return isScenarioHeading(heading) && numberInLabel(heading);
    };
    const auto hasUnnumbered = [&](auto matches) {
        return std::ranges::any_of(headings,
                                   [&](const auto& text) { return matches(text) && !numberInLabel(text); });
    };
    const bool hasTime = hasUnnumbered(isTimeHeading), hasScenario = hasUnnumbered(isScenarioHeading);
    const bool hasTenor = std::ranges::any_of(headings, isTenorLabel);
    if (std::ranges::count_if(headings, numbersAScenario) > 1 ||
        (hasTime && !hasScenario && !hasTenor && isCountingSequence(headings)))
        return Mapping::Shape::Columns;
    const auto isTime = [](const std::string& heading) {
        return isTimeLabel(heading) && !parseTenor(heading);
    };
    return !hasTime && (holdsForMost(isTime) || isCountingSequence(headings)) ? Mapping::Shape::Wide
                                                                              : Mapping::Shape::Long;
}

Mapping guessColumns(Mapping mapping, const TableHead& head, const std::string& fileName) {
    const Row& header = head.header;
    const bool isLong = mapping.shape == Mapping::Shape::Long;
    const std::string time = header.at(mapping.header ? findColumn(header, isTimeHeading) : 1);
    mapping.monthsPerUnit = std::max(1, monthsInNamedUnit(time));
    if (mapping.isGrid()) {
        mapping.columns = {guessOnlySeries(head, fileName)};
        return mapping;
    }
    mapping.scenario = header.at(mapping.header ? findColumn(header, isScenarioHeading) : 0);
    mapping.time = isLong ? time : "";
    const size_t seriesColumn = findColumn(header, [&](const std::string& heading) {
        return startsWithAny(normalizedName(heading), {"series", "variable", "name", "class", "tenor"});
    });
    mapping.seriesColumn = header.at(seriesColumn);
    if (!mapping.seriesColumn.empty()) {
        mapping.value = isLong ? header.cells.back() : "";
        guessTidyColumns(mapping, head, seriesColumn,
                         isLong ? header.cells.size() - 1 : findColumn(header, isTimeLabel));
    } else if (isLong) {
        guessLongColumns(mapping, head);
    } else {
        mapping.columns = {guessOnlySeries(head, fileName)};
    }
    unifyYieldUnits(mapping);
    unifyReturnUnits(mapping);
    return mapping;
}

} // namespace

Mapping guessMapping(const TableHead& head, const std::string& fileName) {
    Mapping mapping{.header = !head.header.cells.empty() || head.rows.empty()};
    mapping.shape = mapping.header    ? guessShape(head.header)
                    : looksLong(head) ? Mapping::Shape::Long
                                      : Mapping::Shape::Wide;
    if (mapping.header && hasNamedScenarioColumns(head))
        mapping.shape = Mapping::Shape::Columns;
    const TableHead mapped = applyHeaderSetting(mapping, head);
    mapping = guessColumns(mapping, mapped, fileName);
    guessFactors(mapping, mapped);
    return mapping;
}

} // namespace plumb
