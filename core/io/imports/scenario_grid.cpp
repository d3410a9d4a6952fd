#include "core/io/imports/scenario_tables.h"

#include "core/compute/parallel.h"
#include "core/models/workbook/workbook_random.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace plumb {
namespace {

using Cells = std::vector<std::string>;

bool allTheSame(std::span<const std::string> cells) {
    return std::ranges::count(cells, cells.front()) == std::ssize(cells);
}

/// The position of a grid's values and labels, and the direction of its time axis.
struct GridFrame {
    /// The first column of values, and the column after the last.
    size_t first = 0;
    size_t end = 0;
    size_t width = 0;
    bool labeled = false;
    size_t labels = 0;
    bool timeDown = false;
};

/// Returns whether the column holds labels. Differing whole numbers do, since no series starts that way.
bool isLabelColumn(const TableHead& head, size_t column) {
    const Cells cells = head.column(column);
    if (const std::string& heading = head.header.at(column); !heading.empty() && !isTimeLabel(heading))
        return true;
    const auto isWhole = [](const std::string& cell) {
        return !cell.empty() && cell.find_first_not_of("0123456789") == std::string::npos;
    };
    return head.isTextColumn(column) || (std::ranges::all_of(cells, isWhole) && !allTheSame(cells)) ||
           (!head.header.cells.empty() && head.header.at(column).empty());
}

/// Skips extra time columns, as in "Date, Month", and takes the labels from the `named` one, if any.
void chooseLabelColumn(GridFrame& frame, const Row& header, const std::string& named,
                       const std::string& place, Notices& notices) {
    const size_t from = frame.labels;
    while (frame.labeled && frame.first < frame.end && isTimeHeading(header.at(frame.first)) &&
           !numberInLabel(header.at(frame.first)))
        ++frame.first;
    for (size_t column = from; column < frame.first; ++column)
        if (!named.empty() && sameName(header.at(column), named))
            frame.labels = column;
    if (!named.empty() && !header.cells.empty() &&
        !(frame.labeled && sameName(header.at(frame.labels), named)))
        throw InputError(
            ErrorCode::MissingColumn, formatLocation(place, header.line),
            fmt::format("no column of times is headed {}. Correct the mapping.", inQuotes(named)));
    for (size_t column = from; column < frame.first; ++column)
        if (column != frame.labels)
            notices.push_back(
                fmt::format("Column {} of {} is the time again, and was not used.", column + 1, place));
}

GridFrame inferFrame(const TableHead& head, const Mapping* mapping, const std::string& place,
                     Notices& notices) {
    const bool scenariosAcross = mapping != nullptr && mapping->shape == Mapping::Shape::Columns;
    const Row& top = head.rows.front();
    GridFrame frame{.end = top.cells.size(), .width = std::max(top.cells.size(), head.header.cells.size())};
    while (top.cells[frame.first].empty())
        ++frame.first;
    const std::string& corner = head.header.at(frame.first);
    frame.labeled = isLabelColumn(head, frame.first);
    frame.labels = frame.first;
    frame.first += frame.labeled ? 1 : 0;
    chooseLabelColumn(frame, head.header, scenariosAcross ? mapping->time : "", place, notices);
    const auto holdsNotes = [&](size_t column) {
        return head.isTextColumn(column) && (head.rows.size() > 1 || !head.header.cells.empty());
    };
    while (frame.end > frame.first && holdsNotes(frame.end - 1))
        --frame.end;
    if (frame.end < frame.width)
        notices.push_back(
            fmt::format("From column {} on, {} holds no figures, and was not used.", frame.end + 1, place));
    if (frame.end <= frame.first)
        return frame;
    // Time zero is the same in every scenario.
    const bool commonRow = frame.end - frame.first > 1 &&
                           allTheSame(std::span(top.cells).subspan(frame.first, frame.end - frame.first));
    frame.timeDown = scenariosAcross || (frame.labeled && isTimeHeading(corner)) ||
                     isScenarioHeading(head.header.at(frame.first)) ||
                     (!isScenarioHeading(corner) && commonRow && !allTheSame(head.column(frame.first)));
    if (frame.labeled)
        notices.push_back(fmt::format("Column {} of {} was read as the {}.", frame.labels + 1, place,
                                      frame.timeDown ? "time" : "scenario's label"));
    if (frame.timeDown)
        notices.push_back(place + " was read with a column for each scenario.");
    return frame;
}

struct GridValues {
    /// The values in row-major order.
    std::vector<double> values;
    Cells labels;
    size_t rows = 0;
};

GridValues readGridValues(DelimitedReader& reader, const GridFrame& frame, Mapping::Kind values,
                          const Job& job) {
    const std::string& place = reader.place();
    GridValues grid;
    std::vector<double> numbers(frame.width);
    // The fast path parses only numbers, so it cannot keep a label's text.
    const bool plain = !frame.labeled && frame.first == 0 && frame.end == frame.width;
    while (auto batch = reader.nextBatch())
        for (job.throwIfCanceled(); !batch->atEnd();) {
            if (plain && batch->tryNextNumbers(numbers)) {
                grid.values.insert(grid.values.end(), numbers.begin(), numbers.end());
            } else if (const Row row = batch->nextRow(); row.cells.empty()) {
                continue;
            } else {
                checkWidth(row, row.cells.size() > frame.end ? frame.width : frame.end, place);
                for (size_t column = frame.first; column < frame.end; ++column)
                    grid.values.push_back(parseCellValue(row, column, place, values));
                if (frame.labeled)
                    grid.labels.push_back(row.at(frame.labels));
            }
            if (++grid.rows > (frame.timeDown ? kMaxMonths + 1 : kMaxScenarios))
                refuseOversized(formatLocation(place, batch->line() - 1),
                                frame.timeDown ? "100 years" : "100,000 scenarios");
        }
    return grid;
}

/// Returns the indices of the rows or columns that are scenarios, omitting summaries such as "Mean".
std::vector<size_t> withoutSummaries(const Cells& labels, size_t count, const std::string& place,
                                     Notices& notices) {
    constexpr std::array summaries{"mean", "average", "avg",     "median",  "total", "sum",
                                   "min",  "max",     "minimum", "maximum", "stdev", "stddev"};
    std::vector<size_t> places;
    for (size_t index = 0; index < count; ++index)
        if (labels.size() == count && contains(summaries, normalizedName(labels[index])))
            notices.push_back(
                fmt::format("{} in {} is no scenario, and was not used.", inQuotes(labels[index]), place));
        else
            places.push_back(index);
    if (places.empty())
        throw InputError(ErrorCode::NoData, place,
                         "there are summaries here, and no scenarios. Give the scenarios themselves.");
    return places;
}

/// Numbers the scenarios by their labels. Returns their indices in the file, in the order of their numbers.
std::vector<size_t> numberScenarios(RawScenarios& raw, const Cells& labels, size_t count, Notices& notices) {
    std::vector<size_t> order = withoutSummaries(labels, count, raw.place, notices);
    raw.numbers.resize(order.size());
    std::iota(raw.numbers.begin(), raw.numbers.end(), 1);
    const auto numberAt = [&](size_t index) { return numberInLabel(labels[index]).value_or(-1); };
    const auto isWhole = [&](size_t index) {
        return numberAt(index) >= 0 && numberAt(index) <= kMaxFirstScenario &&
               numberAt(index) == std::round(numberAt(index));
    };
    if (labels.size() != count)
        return order;
    if (!std::ranges::all_of(order, isWhole)) {
        notices.push_back("The scenarios have names, and were numbered from 1 in this order: " +
                          joinFirstFew(labels) + '.');
        raw.names = transformed(order, [&](size_t index) { return labels[index]; });
        return order;
    }
    std::ranges::stable_sort(order, {}, numberAt);
    raw.numbers = transformed(order, [&](size_t index) { return static_cast<int>(numberAt(index)); });
    if (const auto repeated = std::ranges::adjacent_find(raw.numbers); repeated != raw.numbers.end())
        throw InputError(ErrorCode::Duplicate, raw.place,
                         fmt::format("scenario {} comes twice. Keep one.", *repeated));
    return order;
}

/// Sets the step and the start date from the time labels. Returns whether they run backwards.
bool readTimes(RawScenarios& raw, const Cells& labels, const std::string& heading, const Mapping* mapping,
               std::optional<DateOrder> order) {
    if (labels.size() < 2 || !isTimeLabel(labels.front()))
        return false;
    const TimeLabels times(labels, order);
    const auto timeAt = [&](size_t index) { return times.numberOf(labels[index]).value_or(kUndefined); };
    const double apart = timeAt(1) - timeAt(0);
    for (size_t i = 1; i < labels.size(); ++i)
        if (!(apart != 0 && std::abs(timeAt(i) - timeAt(i - 1) - apart) <= 0.02 * std::abs(apart)))
            throw InputError(
                ErrorCode::InvalidTimeStep, raw.place,
                fmt::format("the time {} follows {}, and the times must be evenly spaced. Is one missing?",
                            inQuotes(labels[i]), inQuotes(labels[i - 1])));
    const int named = std::max(monthsInNamedUnit(heading), monthsInNamedUnit(labels.back()));
    const int unit = times.areCalendarTimes() ? times.monthsPerUnit()
                     : mapping != nullptr     ? mapping->monthsPerUnit
                                              : named;
    if (!times.areCalendarTimes() && named > 0 && named != unit)
        throw InputError(ErrorCode::InconsistentData, raw.place,
                         "its times name another unit than the mapping's. Correct the mapping.");
    // Bare labels count months if they skip some, and years if they have fractions.
    const double months = std::abs(apart) * (unit > 0 ? unit : std::abs(apart) < 1 ? 12 : 1);
    if (unit > 0 || std::abs(apart) != 1) {
        raw.step = static_cast<int>(std::lround(std::min(months, 1e6)));
        raw.stepIsStated = true;
        checkStep(raw, fmt::format("{:.3g}", months));
    }
    raw.date = times.dateOf(apart > 0 ? labels.front() : labels.back());
    return apart < 0;
}

/// Returns whether the `first` values, whose time is `label`, belong to the first step rather than to time
/// zero. Only returns can start there.
bool lacksTimeZero(std::span<const float> first, const std::string& label, const RawScenarios& raw,
                   Mapping::Kind values, Notices& notices) {
    const bool onTheCalendar = TimeLabels({&label, 1}, std::nullopt).areCalendarTimes();
    const double time = onTheCalendar ? kUndefined : numberInLabel(label).value_or(kUndefined);
    const auto allAre = [&](float value) { return std::ranges::count(first, value) == std::ssize(first); };
    if (isPeriodicReturn(values)) {
        if (allAre(values == Mapping::Kind::Factor ? 1 : 0))
            return false;
        notices.push_back(fmt::format("The first returns of {} {}.", raw.place,
                                      time == 0 ? "are at time zero, and were not used"
                                                : "were read as those of the first step"));
        return time != 0;
    }
    if (time > 0 && !allAre(first.front()))
        throw InputError(ErrorCode::MissingRow, raw.place,
                         fmt::format("the times start at {}, where the scenarios already differ. Add time 0.",
                                     inQuotes(label)));
    if (time > 0)
        notices.push_back(
            fmt::format("The first time of {}, {}, was taken as time zero.", raw.place, inQuotes(label)));
    return false;
}

} // namespace

RawScenarios readGrid(DelimitedReader& reader, const TableHead& head, const Mapping::Column& series,
                      const Mapping* mapping, std::optional<DateOrder> order, Notices& notices,
                      const Job& job) {
    const std::string& place = reader.place();
    const GridFrame frame = head.rows.empty() ? GridFrame() : inferFrame(head, mapping, place, notices);
    const size_t columns = std::max(frame.end, frame.first) - frame.first;
    if (columns == 0 || (frame.timeDown ? head.rows.size() : columns) < 2)
        throw InputError(ErrorCode::NoData, place,
                         "there are no scenarios. Give a row for each, with a column for each time from 0.");
    if (!frame.timeDown && columns > kMaxMonths + 1)
        refuseOversized(formatLocation(place, head.rows.front().line), "100 years, which is 1,201 columns");
    Cells headings;
    for (size_t column = frame.first; !head.header.cells.empty() && column < frame.end; ++column)
        headings.push_back(head.header.at(column));
    if (!headings.empty())
        notices.push_back(fmt::format("Line {} of {} was taken for a header.", head.header.line, place));
    skipToData(reader, head);
    const GridValues grid = readGridValues(reader, frame, series.values, job);

    RawScenarios raw{.place = place};
    const size_t count = frame.timeDown ? columns : grid.rows, times = frame.timeDown ? grid.rows : columns;
    const std::vector<size_t> scenarios =
        numberScenarios(raw, frame.timeDown ? headings : grid.labels, count, notices);
    const Cells& timeLabels = frame.timeDown ? grid.labels : headings;
    const bool backwards = readTimes(
        raw, timeLabels, frame.labeled && frame.timeDown ? head.header.at(frame.labels) : "", mapping, order);
    if (backwards)
        notices.push_back("The times of " + place + " run backwards, and were put in order.");
    const auto writtenAt = [&](size_t time, size_t i) {
        const size_t at = backwards ? times - 1 - time : time;
        return grid.values[frame.timeDown ? at * columns + scenarios[i] : scenarios[i] * columns + at];
    };
    std::vector<float> first(scenarios.size());
    for (size_t i = 0; i < first.size(); ++i)
        first[i] = static_cast<float>(writtenAt(0, i));
    const std::string firstLabel =
        timeLabels.empty() ? "" : timeLabels[backwards ? timeLabels.size() - 1 : 0];
    const int lag = lacksTimeZero(first, firstLabel, raw, series.values, notices) ? 1 : 0;
    if (lag > 0 && raw.date)
        raw.date = (monthOf(*raw.date) - std::chrono::months(raw.step)) / std::chrono::last;
    const auto pathsOf = [&](double (*part)(double)) {
        Paths paths(static_cast<int>(scenarios.size()), static_cast<int>(times) - 1 + lag);
        parallelFor(paths.months() + 1, job, [&](int time) {
            paths.fill(time, 0);
            for (size_t i = 0; time >= lag && i < scenarios.size(); ++i)
                paths.row(time)[i] = static_cast<float>(part(writtenAt(static_cast<size_t>(time - lag), i)));
        });
        return paths;
    };
    raw.series.push_back({series.series, place, series.values, pathsOf([](double value) { return value; })});
    if (mapping == nullptr && series.values == Mapping::Kind::Wealth &&
        scenarios.size() <= kWorkbookScenarios)
        raw.series.back().remainders =
            pathsOf([](double value) { return value - static_cast<float>(value); });
    return raw;
}

} // namespace plumb
