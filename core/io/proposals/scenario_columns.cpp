// Proposes the shape, the series and the units of a table of scenarios.
#include "core/io/layouts/known_layouts.h"
#include "core/io/proposals/scenario_proposals.h"
#include "core/market/curve.h"
#include "core/models/series.h"
#include "core/text/algorithms.h"
#include "core/text/pattern.h"

#include <cmath>
#include <set>

namespace plumb {
namespace {

using Kind = Mapping::Kind;
using Cells = std::vector<std::string>;

/// The first and the median magnitude of a column's numbers, from which its units are guessed.
struct ColumnProfile {
    explicit ColumnProfile(const Cells& cells) {
        std::vector<double> sizes;
        for (const std::string& cell : cells)
            if (const auto quantity = parseCell(cell)) {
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
    if (const SeriesInfo* known =
            findIf(knownSeries(), [&](const SeriesInfo& series) { return sameName(series.id, name); }))
        return known->id;
    // A bare number is a tenor in years.
    return findAcademySeries((isNumber(name) ? "UST_" : "") + name + ".csv");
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
    return {name, id,
            !(profile.median >= 0.25)       ? Kind::Decimal
            : spread && profile.median > 20 ? Kind::BasisPoints
                                            : Kind::Percent};
}

/// Reads all yields, or all returns, as percent if any is. A file uses one unit, and small values do not
/// reveal it.
void unifyUnits(Mapping& mapping) {
    const auto isYieldInPercent = [](const Mapping::Column& column) {
        return tenorOf(column.series) && column.values == Kind::Percent;
    };
    const bool yields = std::ranges::any_of(mapping.columns, isYieldInPercent);
    const bool returns = contains(mapping.columns, Kind::PercentReturn, &Mapping::Column::values);
    for (Mapping::Column& column : mapping.columns)
        if (tenorOf(column.series) ? yields : returns && column.values == Kind::Return)
            column.values = tenorOf(column.series) ? Kind::Percent : Kind::PercentReturn;
}

size_t columnHeaded(const TableHead& head, const std::string& name) {
    return findColumn(head.header, [&](const std::string& heading) { return heading == name; });
}

/// Guesses the series and the units of a table that holds only one series.
Mapping::Column guessOnlySeries(const TableHead& head, const std::string& fileName) {
    // A row's first cell may be a label, and its second never is.
    Cells cells;
    for (const Row& row : head.rows)
        cells.insert(cells.end(), row.cells.begin() + 1, row.cells.end());
    const bool fromOne = !head.rows.empty() && (ColumnProfile({head.rows[0].at(0)}).startsLikeAnIndex() ||
                                                ColumnProfile({head.rows[0].at(1)}).startsLikeAnIndex());
    std::optional<std::string> series = findAcademySeries(fileName);
    if (const auto tenor = matchGroups(fileName, R"((?:.*?[^\d.])?(\d+[my])[^a-z].*)");
        !series && !tenor.empty() && !hasWordOf(fileName, "not_par"))
        series = findAcademySeries(tenor[1]);
    if (!series && fromOne && ColumnProfile(cells).median > 0.5)
        return {"values", fileName.substr(0, fileName.rfind('.')), Kind::Wealth};
    return guessColumn("values", series || hasWordOf(fileName, "not_par") ? series : tenorSeries(kLong),
                       cells);
}

/// Returns the named column's values in the first scenarios, or nothing if several series share a column.
std::vector<Cells> firstScenarios(const Mapping& mapping, const TableHead& head, const std::string& name) {
    constexpr size_t kMaxScenariosSampled = 20;
    std::vector<Cells> paths;
    const size_t scenario = columnHeaded(head, mapping.scenario), column = columnHeaded(head, name);
    for (size_t i = 0;
         i < head.rows.size() && paths.size() < kMaxScenariosSampled && mapping.seriesColumn.empty(); ++i) {
        const Row& row = head.rows[i];
        if (mapping.shape == Mapping::Shape::Wide)
            paths.emplace_back(row.cells.begin() + 1, row.cells.end());
        else if (mapping.shape == Mapping::Shape::Columns && i + 1 < head.rows[0].cells.size())
            paths.push_back(head.column(i + 1));
        else if (mapping.shape == Mapping::Shape::Long &&
                 (i == 0 || row.at(scenario) != head.rows[i - 1].at(scenario)))
            paths.push_back({row.at(column)});
        else if (mapping.shape == Mapping::Shape::Long)
            paths.back().push_back(row.at(column));
    }
    std::erase_if(paths, [length = paths.empty() ? 0 : paths[0].size()](const Cells& path) {
        return path.size() != length;
    });
    return paths;
}

/// Reads all funds as periodic factors if any looks periodic, since a money market fund could be either.
void guessFactors(Mapping& mapping, const TableHead& head) {
    const auto isPeriodic = [&](const Mapping::Column& column) {
        const std::vector<Cells> cells =
            column.values == Kind::Wealth ? firstScenarios(mapping, head, column.name) : std::vector<Cells>();
        if (cells.empty() || cells[0].size() < 12)
            return false;
        Paths paths(static_cast<int>(cells.size()), static_cast<int>(cells[0].size()) - 1);
        for (int time = 0; time <= paths.months(); ++time)
            std::ranges::transform(cells, paths.row(time), [time](const Cells& path) {
                return static_cast<float>(std::clamp(
                    parseCell(path[static_cast<size_t>(time)]).value_or(Quantity{1}).value(), 0.0, 1e30));
            });
        return inferFactorKind(paths, 1) == FactorKind::Periodic;
    };
    if (std::ranges::any_of(mapping.columns, isPeriodic))
        for (Mapping::Column& column : mapping.columns)
            column.values = column.values == Kind::Wealth ? Kind::Factor : column.values;
}

/// Returns whether the columns are scenarios, which share one value at time zero, although no heading says
/// so.
bool hasScenarioColumns(const TableHead& head) {
    const auto isOther = [](const std::string& heading) {
        return isScenarioHeading(heading) || seriesNamed(heading);
    };
    Notices unused;
    const GridFrame frame = proposeGridFrame(head, {}, "", unused);
    return frame.timeDown && frame.startsAlike && std::ranges::none_of(head.header.cells, isOther) &&
           (!frame.labeled || head.header.cells.empty() || isTimeHeading(head.header.at(frame.labels)));
}

/// Returns the months in one unit of the time labels, or 0 if the table does not show it.
int guessTimeUnit(const Mapping& mapping, const TableHead& head) {
    const bool isWide = mapping.shape == Mapping::Shape::Wide;
    const size_t column = mapping.header     ? findColumn(head.header, isTimeHeading)
                          : mapping.isGrid() ? kMaxColumns
                                             : 1;
    Cells labels = isWide ? head.header.cells : head.column(column);
    std::erase_if(labels, std::not_fn(isTimeLabel));
    if (const int named = std::max(monthsInNamedUnit(head.header.at(column)),
                                   labels.empty() ? 0 : monthsInNamedUnit(labels.back()));
        named > 0 || TimeLabels(labels, std::nullopt).areCalendarTimes())
        return std::max(named, 1);
    std::set<double> times;
    for (const std::string& label : labels)
        times.insert(numberInLabel(label).value_or(0));
    if (const double spacing = times.size() > 1 ? *std::next(times.begin()) - *times.begin() : 1;
        spacing != 1)
        return spacing < 1 ? 12 : 1;
    // The number of times is then the only evidence. The usual numbers of years or quarters are left to the
    // user.
    const size_t count = !times.empty()                 ? times.size()
                         : isWide && !head.rows.empty() ? head.rows[0].cells.size()
                                                        : head.rows.size();
    const bool isMonthly =
        count == 360 || count == 361 || count > 401 || (times.empty() && count % 12 == 1 && count < 40);
    return isMonthly ? 1 : 0;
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
    const bool hasTenor =
        std::ranges::any_of(headings, [](const auto& cell) { return parseTenor(cell).has_value(); });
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
    mapping.monthsPerUnit = guessTimeUnit(mapping, head);
    if (mapping.isGrid()) {
        mapping.columns = {guessOnlySeries(head, fileName)};
        return mapping;
    }
    mapping.scenario = header.at(mapping.header ? findColumn(header, isScenarioHeading) : 0);
    mapping.time = isLong ? time : "";
    const size_t seriesColumn = findColumn(header, [&](const std::string& heading) {
        return !numberInLabel(heading) && isHeadedAs(heading, "series");
    });
    mapping.seriesColumn = header.at(seriesColumn);
    mapping.value = isLong && !mapping.seriesColumn.empty() ? header.cells.back() : "";
    if (!mapping.seriesColumn.empty())
        guessTidyColumns(mapping, head, seriesColumn,
                         isLong ? header.cells.size() - 1 : findColumn(header, isTimeLabel));
    else if (!isLong)
        mapping.columns = {guessOnlySeries(head, fileName)};
    for (size_t i = 0; isLong && mapping.seriesColumn.empty() && i < header.cells.size(); ++i)
        if (const std::string& name = header.cells[i];
            !name.empty() && name != mapping.scenario && name != time)
            mapping.columns.push_back(
                guessColumn(name, mapping.header && !head.isTextColumn(i) ? seriesNamed(name) : std::nullopt,
                            head.column(i)));
    unifyUnits(mapping);
    return mapping;
}

} // namespace

// Cumulative factors move little in a step compared with their distance from 1, and end far from 1.
std::optional<FactorKind> inferFactorKind(const Paths& paths, int step) {
    double moves = 0, levels = 0, ends = 0;
    const int scenarios = std::min(paths.scenarios(), 200);
    for (int time = 1; time <= paths.months(); ++time)
        for (int i = 0; i < scenarios; ++i) {
            const double level = std::log(std::max(paths.row(time)[i], 1e-30F));
            moves += std::pow(level - std::log(std::max(paths.row(time - 1)[i], 1e-30F)), 2);
            levels += level * level;
            ends += time == paths.months() ? level * level / scenarios : 0;
        }
    if (paths.months() >= 4 && moves > 0.8 * levels)
        return FactorKind::Periodic;
    if (paths.months() >= 4 && moves < 0.55 * levels && std::sqrt(ends) > 0.02 * step)
        return FactorKind::Cumulative;
    return std::nullopt;
}

Mapping proposeMapping(const TableHead& head, const std::string& fileName) {
    for (const auto recognize : kScenarioLayouts)
        if (std::optional<Mapping> known = recognize(head)) {
            // The workbook's yields are decimals, but a spreadsheet may have turned them into percent.
            for (Mapping::Column& column : known->columns)
                if (known->known == Layout::Academy && !column.series.empty())
                    column =
                        guessColumn(column.name, column.series, head.column(columnHeaded(head, column.name)));
            unifyUnits(*known);
            return *std::move(known);
        }
    Mapping mapping{.header = !head.header.cells.empty() || head.rows.empty()};
    mapping.shape = mapping.header    ? guessShape(head.header)
                    : looksLong(head) ? Mapping::Shape::Long
                                      : Mapping::Shape::Wide;
    if ((mapping.header || mapping.isGrid()) && hasScenarioColumns(head))
        mapping.shape = Mapping::Shape::Columns;
    const TableHead mapped = applyHeaderSetting(mapping, head);
    mapping = guessColumns(mapping, mapped, fileName);
    guessFactors(mapping, mapped);
    return mapping;
}

} // namespace plumb
