#include "core/io/scenario_tables.h"

#include "core/compute/parallel.h"
#include "core/scenarios/generator.h"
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

/// Where a grid's figures are, and which way its time runs.
struct Frame {
    /// The first column of figures, and the one past the last.
    size_t first = 0;
    size_t end = 0;
    size_t width = 0;
    bool labelled = false;
    bool timeDown = false;
};

/// No series starts every scenario on a different whole number.
bool labelsRows(const TableHead& head, size_t column) {
    const Cells cells = head.column(column);
    if (const std::string& heading = head.header.at(column);
        !heading.empty() && !numberInLabel(heading) && !parseWrittenDate(heading))
        return true;
    const auto isWhole = [](const std::string& cell) {
        return !cell.empty() && cell.find_first_not_of("0123456789") == std::string::npos;
    };
    return head.holdsWords(column) || (std::ranges::all_of(cells, isWhole) && !allTheSame(cells)) ||
           (!head.header.cells.empty() && head.header.at(column).empty());
}

Frame frameOf(const TableHead& head, bool scenariosAcross, const std::string& place, Notices& notices) {
    const Row& top = head.rows.front();
    Frame frame{.end = top.cells.size(), .width = std::max(top.cells.size(), head.header.cells.size())};
    while (top.cells[frame.first].empty())
        ++frame.first;
    const std::string& corner = head.header.at(frame.first);
    frame.labelled = labelsRows(head, frame.first);
    frame.first += frame.labelled ? 1 : 0;
    const auto holdsNotes = [&](size_t column) {
        return head.holdsWords(column) && (head.rows.size() > 1 || !head.header.cells.empty());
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
    frame.timeDown = scenariosAcross || (frame.labelled && namesTime(corner)) ||
                     namesScenario(head.header.at(frame.first)) ||
                     (!namesScenario(corner) && commonRow && !allTheSame(head.column(frame.first)));
    if (frame.labelled)
        notices.push_back(fmt::format("Column {} of {} was read as the {}.", frame.first, place,
                                      frame.timeDown ? "time" : "scenario's label"));
    if (frame.timeDown)
        notices.push_back(place + " was read with a column for each scenario.");
    return frame;
}

struct Figures {
    /// Row after row.
    std::vector<float> values;
    Cells labels;
    size_t rows = 0;
};

Figures readFigures(DelimitedReader& reader, const Frame& frame, Mapping::Values values, const Job& job) {
    const std::string& place = reader.place();
    Figures figures;
    std::vector<float> numbers(frame.width);
    // A label is needed as it was written.
    const bool plain = !frame.labelled && frame.first == 0 && frame.end == frame.width;
    while (auto batch = reader.nextBatch())
        for (job.check(); !batch->done();) {
            if (plain && batch->nextNumbers(numbers)) {
                figures.values.insert(figures.values.end(), numbers.begin(), numbers.end());
            } else if (const Row row = batch->nextRow(); row.cells.empty()) {
                continue;
            } else {
                checkWidth(row, row.cells.size() > frame.end ? frame.width : frame.end, place);
                for (size_t column = frame.first; column < frame.end; ++column)
                    figures.values.push_back(figureAt(row, column, place, values));
                if (frame.labelled)
                    figures.labels.push_back(row.at(frame.first - 1));
            }
            if (++figures.rows > (frame.timeDown ? kMostMonths + 1 : kMostScenarios))
                refuseSize(placeOf(place, batch->line() - 1),
                           frame.timeDown ? "100 years" : "100,000 scenarios");
        }
    return figures;
}

/// Numbers the scenarios by their labels. Returns their places in the file, in the order of their numbers.
std::vector<size_t> numberScenarios(WrittenScenarios& written, const Cells& labels, size_t count,
                                    Notices& notices) {
    std::vector<size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    written.numbers.resize(count);
    std::iota(written.numbers.begin(), written.numbers.end(), 1);
    const auto numberAt = [&](size_t index) { return numberInLabel(labels[index]).value_or(-1); };
    const auto isWhole = [&](size_t index) {
        return numberAt(index) >= 0 && numberAt(index) <= kHighestFirstScenario &&
               numberAt(index) == std::round(numberAt(index));
    };
    if (labels.size() != count)
        return order;
    if (!std::ranges::all_of(order, isWhole)) {
        notices.push_back(
            "The scenarios have names, and were numbered from 1 in this order: " + someOf(labels) + '.');
        return order;
    }
    std::ranges::transform(order, written.numbers.begin(),
                           [&](size_t index) { return static_cast<int>(numberAt(index)); });
    std::ranges::stable_sort(order, {}, [&](size_t index) { return written.numbers[index]; });
    std::ranges::sort(written.numbers);
    if (const auto repeated = std::ranges::adjacent_find(written.numbers); repeated != written.numbers.end())
        throw InputError(written.place, fmt::format("scenario {} comes twice. Keep one.", *repeated));
    return order;
}

/// Takes the step and the start from the labels of the times. Returns whether they run backwards.
bool readTimes(WrittenScenarios& written, const Cells& labels, const std::string& heading,
               std::optional<DateOrder> order) {
    if (labels.size() < 2 || !(numberInLabel(labels.front()) || parseWrittenDate(labels.front())))
        return false;
    const TimeLabels times(labels, order);
    const auto timeAt = [&](size_t index) { return times.numberOf(labels[index]).value_or(kUndefined); };
    const double apart = timeAt(1) - timeAt(0);
    for (size_t i = 1; i < labels.size(); ++i)
        if (!(apart != 0 && std::abs(timeAt(i) - timeAt(i - 1) - apart) <= 0.02 * std::abs(apart)))
            throw InputError(
                written.place,
                fmt::format("the time {} follows {}, and the times must be evenly spaced. Is one missing?",
                            inQuotes(labels[i]), inQuotes(labels[i - 1])));
    const int unit = std::max({times.monthsPerUnit(), times.areOnTheCalendar() ? 0 : monthsInUnitOf(heading),
                               times.areOnTheCalendar() ? 0 : monthsInUnitOf(labels.back())});
    // Bare labels count months if they skip some, and years if they have fractions.
    const double months = std::abs(apart) * (unit > 0 ? unit : std::abs(apart) < 1 ? 12 : 1);
    if (unit > 0 || std::abs(apart) != 1) {
        written.step = static_cast<int>(std::lround(std::min(months, 1e6)));
        written.stepIsStated = true;
        if (std::ranges::count(kStepMonths, written.step) == 0)
            throw InputError(
                written.place,
                fmt::format(
                    "the times are {:.3g} months apart. They must be 1, 3, 6 or 12; check their unit.",
                    months));
    }
    written.date = times.dateOf(apart > 0 ? labels.front() : labels.back());
    return apart < 0;
}

} // namespace

WrittenScenarios readGrid(DelimitedReader& reader, const TableHead& head, const Mapping::Column& series,
                          bool scenariosAcross, std::optional<DateOrder> order, Notices& notices,
                          const Job& job) {
    const std::string& place = reader.place();
    const Frame frame = head.rows.empty() ? Frame() : frameOf(head, scenariosAcross, place, notices);
    const size_t columns = std::max(frame.end, frame.first) - frame.first;
    if (columns == 0 || (frame.timeDown ? head.rows.size() : columns) < 2)
        throw InputError(place,
                         "there are no scenarios. Give a row for each, with a column for each time from 0.");
    if (!frame.timeDown && columns > kMostMonths + 1)
        refuseSize(placeOf(place, head.rows.front().line), "100 years, which is 1,201 columns");
    Cells headings;
    for (size_t column = frame.first; !head.header.cells.empty() && column < frame.end; ++column)
        headings.push_back(head.header.at(column));
    if (!headings.empty())
        notices.push_back(fmt::format("Line {} of {} was taken for a header.", head.header.line, place));
    skipToFigures(reader, head);
    const Figures figures = readFigures(reader, frame, series.values, job);

    WrittenScenarios written{.place = place};
    const size_t count = frame.timeDown ? columns : figures.rows,
                 times = frame.timeDown ? figures.rows : columns;
    const std::vector<size_t> scenarios =
        numberScenarios(written, frame.timeDown ? headings : figures.labels, count, notices);
    const bool backwards = readTimes(written, frame.timeDown ? figures.labels : headings,
                                     frame.labelled ? head.header.at(frame.first - 1) : "", order);
    if (backwards)
        notices.push_back("The times of " + place + " run backwards, and were put in order.");
    Paths paths(static_cast<int>(count), static_cast<int>(times) - 1);
    parallelFor(static_cast<int>(times), job, [&](int time) {
        const size_t at = backwards ? times - 1 - static_cast<size_t>(time) : static_cast<size_t>(time);
        paths.fill(time, 0);
        for (size_t i = 0; i < count; ++i)
            paths.row(time)[i] =
                figures.values[frame.timeDown ? at * columns + scenarios[i] : scenarios[i] * columns + at];
    });
    written.series.push_back({series.series, place, series.values, std::move(paths)});
    return written;
}

} // namespace plumb
