#include "core/io/imports/scenario_table.h"

#include "core/compute/parallel.h"
#include "core/compute/system.h"
#include "core/models/workbook/workbook_random.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>
#include <future>
#include <thread>

namespace plumb {
namespace {

void appendTo(auto& all, const auto& more) {
    all.insert(all.end(), more.begin(), more.end());
}

/// Parses batches of rows in parallel, and joins them in file order.
ParsedRows parseRows(DelimitedReader& reader, RowReader& rows, const Job& job) {
    RowBatch none;
    ParsedRows all = rows.read(none);
    const size_t maxRows = usableMemoryBytes() / 2 /
                           (sizeof(RowKey) + sizeof(float) * (all.values.size() + all.remainders.size()));
    const size_t atOnce =
        rows.hasNames ? 1 : size_t{4} * std::clamp(std::thread::hardware_concurrency(), 1U, 8U);
    for (std::optional<RowBatch> next = reader.nextBatch(); next;) {
        std::vector<RowBatch> batches;
        for (; next && batches.size() < atOnce; next = reader.nextBatch())
            batches.push_back(*std::move(next));
        // Errors are kept, so that the first in the file is the one reported.
        auto parts = transformed(batches, [](const RowBatch&) { return std::promise<ParsedRows>(); });
        parallelFor(static_cast<int>(batches.size()), job, [&](int index) {
            try {
                parts[static_cast<size_t>(index)].set_value(rows.read(batches[static_cast<size_t>(index)]));
            } catch (const InputError&) {
                parts[static_cast<size_t>(index)].set_exception(std::current_exception());
            }
        });
        for (std::promise<ParsedRows>& promise : parts) {
            ParsedRows part = promise.get_future().get();
            all.skipped.merge(part.skipped);
            appendTo(all.keys, part.keys);
            for (size_t slot = 0; slot < all.values.size(); ++slot)
                appendTo(all.values[slot], part.values[slot]);
            for (size_t slot = 0; slot < all.remainders.size(); ++slot)
                appendTo(all.remainders[slot], part.remainders[slot]);
        }
        if (all.keys.size() > maxRows)
            refuseOversized(reader.place(), "this machine's memory");
    }
    return all;
}

/// Lays out the parsed values by scenario and time.
struct ScenarioAssembler {
    const RowReader& reader;
    ParsedRows rows;
    RawScenarios& raw;
    std::vector<float> times;
    /// The spacing of the times, in their own unit.
    double spacing = 1;
    /// This is 1 if the first time ends the first step, and 0 if it is time zero.
    int lag = 0;

    /// Finds the scenario numbers and the times. Rows without labels are scenarios or, if `timeDown`, times,
    /// in order.
    void findAxes(bool timeDown);
    /// Sets the step and the date, and decides whether the first time is time zero or the end of the first
    /// step.
    void placeInTime(const Mapping& mapping, const std::string& heading, Notices& notices);
    /// Returns one series, or its remainders. Every scenario must have every time once.
    Paths assemble(int target, std::vector<std::vector<float>>& values) const;

    /// Returns the values of the target at the first time.
    std::vector<float> firstValues(int target) const;
    /// Returns the time as the file writes it.
    std::string labelOf(float time) const {
        const std::string* label = findIf(reader.timeLabels, [&](const std::string& each) {
            return static_cast<float>(reader.times.numberOf(each).value_or(kUndefined)) == time;
        });
        return label != nullptr ? *label : fmt::format("{}", time);
    }
    /// Returns the location of the first row that passes the test, or else just the file.
    std::string locate(const std::function<bool(const RowKey&)>& test) const {
        const RowKey* key = findIf(rows.keys, std::cref(test));
        return key != nullptr ? formatLocation(raw.place, key->line) : raw.place;
    }
};

void ScenarioAssembler::findAxes(bool timeDown) {
    std::set<int> numbers;
    std::set<float> seen;
    for (int position = 0; RowKey & key : rows.keys) {
        if (timeDown && !reader.timeColumn)
            key.time = static_cast<float>(position++);
        else if (!timeDown && !reader.scenarioColumn)
            key.scenario = ++position;
        numbers.insert(numbers.end(), key.scenario + reader.valueSlots[0].key.scenario);
        seen.insert(key.time + reader.valueSlots[0].key.time);
        if (numbers.size() > kMaxScenarios || seen.size() > kMaxMonths + 1)
            refuseOversized(formatLocation(raw.place, key.line),
                            numbers.size() > kMaxScenarios ? "100,000 scenarios" : "100 years");
    }
    for (const ValueSlot& slot : reader.valueSlots) {
        numbers.insert(rows.keys[0].scenario + slot.key.scenario);
        seen.insert(rows.keys[0].time + slot.key.time);
    }
    if (seen.size() > kMaxMonths + 1)
        refuseOversized(formatLocation(raw.place, rows.keys[0].line), "100 years, which is 1,201 columns");
    if (rows.keys.size() * reader.valueSlots.size() * 4 + 100'000 < numbers.size() * seen.size())
        throw InputError(
            ErrorCode::MissingRow, raw.place,
            "most scenarios lack most months. Check which columns hold the scenario and the time.");
    raw.numbers.assign(numbers.begin(), numbers.end());
    times.assign(seen.begin(), seen.end());
    spacing = times.size() > 1 ? times[1] - times[0] : times[0];
    for (size_t i = 2; i < times.size(); ++i)
        if (std::abs(times[i] - times[i - 1] - spacing) > 0.02 * spacing)
            throw InputError(ErrorCode::InvalidTimeStep,
                             locate([&](const RowKey& key) { return key.time == times[i]; }),
                             "the time {} is not evenly spaced with the others. Is one missing or mistyped?",
                             inQuotes(labelOf(times[i])));
    spacing = times.size() > 1 ? (times.back() - times[0]) / static_cast<double>(times.size() - 1) : spacing;
}

std::vector<float> ScenarioAssembler::firstValues(int target) const {
    std::vector<float> first;
    for (size_t slot = 0; slot < reader.valueSlots.size(); ++slot)
        if (const RowKey& offset = reader.valueSlots[slot].key;
            reader.seriesColumn || offset.target == target)
            for (size_t row = 0; row < rows.keys.size(); ++row)
                if (rows.keys[row].time + offset.time == times[0] &&
                    rows.keys[row].target + offset.target == target)
                    first.push_back(rows.values[slot][row]);
    return first;
}

void ScenarioAssembler::placeInTime(const Mapping& mapping, const std::string& heading, Notices& notices) {
    const std::vector<std::string>& labels = reader.timeLabels;
    const bool counted = !labels.empty() && !reader.times.areCalendarTimes(),
               isLong = mapping.shape == Mapping::Shape::Long;
    const bool onlyReturns = std::ranges::all_of(reader.targets, isPeriodicReturn, &Mapping::Column::values);
    std::vector<std::string> withFirstReturns;
    bool startsAlike = true;
    for (int target = 0; const Mapping::Column& column : reader.targets) {
        const std::vector<float> first = firstValues(target++);
        startsAlike = startsAlike && std::ranges::adjacent_find(first, std::not_equal_to()) == first.end();
        if (isPeriodicReturn(column.values) && std::ranges::any_of(first, [&](float value) {
                return std::abs(value - (column.values == Mapping::Kind::Factor ? 1.0F : 0.0F)) > 0;
            }))
            withFirstReturns.push_back(inQuotes(column.name));
    }
    // Returns that start after time zero are those of the first step. Unnumbered ones are too, unless they
    // are all zero.
    const bool startsLater = counted && times[0] != 0;
    lag = onlyReturns && (counted ? startsLater : !withFirstReturns.empty()) ? 1 : 0;
    // A grid may also number time zero as 1, which shows in its scenarios starting alike.
    const bool countsFromOne =
        counted && mapping.isGrid() && times[0] > 0 && (onlyReturns ? withFirstReturns.empty() : startsAlike);
    lag = countsFromOne ? 0 : lag;
    if (startsLater && !countsFromOne && (lag == 0 || std::abs(times[0] - spacing) > 0.02 * spacing))
        throw InputError(ErrorCode::MissingRow, raw.place,
                         "the times start at {}. Add time 0 or, if the values are returns from the first "
                         "step, say so in a mapping.",
                         inQuotes(labelOf(times[0])));
    if (times.size() + static_cast<size_t>(lag) < 2)
        throw InputError(ErrorCode::NoData, raw.place,
                         "there are no values after time 0. Is the file cut off?");
    if (startsLater && lag == 0)
        addNotice(notices, "The first time of {}, {}, was taken as time zero.", raw.place,
                  inQuotes(labels.front()));
    if (!withFirstReturns.empty() && !(startsLater && lag > 0))
        addNotice(notices, "The first returns of {} {}.", joinFirstFew(withFirstReturns),
                  lag == 0 ? "are at time zero, and were not used" : "were read as those of the first step");
    const int named =
        labels.empty() ? 0 : std::max(monthsInNamedUnit(heading), monthsInNamedUnit(labels.back()));
    const int unit = !counted                    ? reader.times.monthsPerUnit()
                     : mapping.monthsPerUnit > 0 ? mapping.monthsPerUnit
                                                 : named;
    if (counted && !isLong && named > 0 && named != unit)
        throw InputError(ErrorCode::InconsistentData, raw.place,
                         "its times name another unit than the mapping's. Correct the mapping.");
    if (unit == 0 && spacing == 1)
        return;
    // Without a unit, as in the Academy layout, labels are months if they skip some, and years if they have
    // fractions.
    const double months = spacing * (unit > 0 ? unit : spacing < 1 ? 12 : 1);
    raw.step = static_cast<int>(std::lround(std::min(months, 1e6)));
    raw.stepIsStated = !isLong || !mapping.known || named > 0;
    if (!contains(kStepMonths, raw.step) || std::abs(months - raw.step) > 0.05)
        throw InputError(ErrorCode::InvalidTimeStep, raw.place,
                         "the times are {:.3g} months apart. They must be 1, 3, 6 or 12; check their unit.",
                         months);
    if (const auto date = reader.times.dateOf(labelOf(times[0]))) {
        raw.date = lag == 0 ? *date : (monthOf(*date) - std::chrono::months(raw.step)) / std::chrono::last;
        addNotice(notices, "The times of {} are dates, and time zero is {}.", raw.place,
                  formatDate(*raw.date));
    }
}

Paths ScenarioAssembler::assemble(int target, std::vector<std::vector<float>>& values) const {
    const Mapping::Column& series = reader.targets[static_cast<size_t>(target)];
    const std::vector<int>& numbers = raw.numbers;
    const int step = std::max(1, raw.step);
    Paths paths(static_cast<int>(numbers.size()), static_cast<int>(times.size()) - 1 + lag);
    std::fill_n(paths.row(0), paths.bytes() / sizeof(float), 0.0F);
    const size_t count = numbers.size();
    std::vector<char> isFilled(count * static_cast<size_t>(paths.months() + 1));
    const double stepsPerUnit = 1 / spacing, first = times[0], last = static_cast<double>(times.size()) - 1;
    for (size_t slot = 0, scenario = 0; slot < values.size(); ++slot) {
        const RowKey& offset = reader.valueSlots[slot].key;
        for (size_t row = 0; row < rows.keys.size() && (reader.seriesColumn || offset.target == target);
             ++row) {
            const RowKey& key = rows.keys[row];
            if (key.target + offset.target != target)
                continue;
            const int number = key.scenario + offset.scenario;
            scenario += scenario + 1 < numbers.size() && numbers[scenario + 1] == number ? 1 : 0;
            if (numbers[scenario] != number)
                scenario = static_cast<size_t>(std::ranges::lower_bound(numbers, number) - numbers.begin());
            const int time =
                lag + static_cast<int>(std::min(last, (key.time + offset.time - first) * stepsPerUnit + 0.5));
            char& filled = isFilled[static_cast<size_t>(time) * count + scenario];
            if (filled != 0)
                throw InputError(ErrorCode::Duplicate, formatLocation(raw.place, key.line),
                                 "month {} of scenario {} is also in {}. Keep one or, if the time is split "
                                 "between a year and a month, give it in one column.",
                                 time * step, number, locate([&](const RowKey& other) {
                                     return other.scenario == key.scenario && other.time == key.time &&
                                            other.target == key.target;
                                 }));
            if (filled = 1; !std::isnan(values[slot][row]))
                paths.row(time)[scenario] = values[slot][row];
            else if (time > 0)
                throw InputError(ErrorCode::MissingValue, formatLocation(raw.place, key.line),
                                 "a return of {} is empty. Correct it, or write the file again.",
                                 inQuotes(series.name));
        }
        if (!reader.seriesColumn && offset.target == target)
            values[slot] = std::vector<float>();
    }
    const auto gap = std::find(isFilled.begin() + (isPeriodicReturn(series.values) ? std::ssize(numbers) : 0),
                               isFilled.end(), 0);
    if (const auto at = static_cast<size_t>(gap - isFilled.begin()); gap != isFilled.end())
        throw InputError(ErrorCode::MissingRow,
                         locate([&](const RowKey& key) { return key.scenario == numbers[at % count]; }),
                         "scenario {}, which starts here, has no month {} of {}. Every scenario needs every "
                         "time. Is the file cut off?",
                         numbers[at % count], static_cast<int>(at / count) * step, inQuotes(series.name));
    return paths;
}

void noteUnreadLabels(std::set<std::string> unread, const TableHead& head, const Mapping& mapping,
                      Notices& notices) {
    std::set<std::string> read{"", normalizedName(mapping.scenario), normalizedName(mapping.time)};
    for (const Mapping::Column& column : mapping.columns)
        read.insert(column.series.empty() ? "" : normalizedName(column.name));
    for (const std::string& heading : head.header.cells)
        if (mapping.shape == Mapping::Shape::Long && mapping.seriesColumn.empty() &&
            !read.contains(normalizedName(heading)))
            unread.insert(heading);
    if (!unread.empty())
        notices.push_back("No series or scenario is read from " +
                          joinFirstFew(transformed(unread, inQuotes)) + ".");
}

} // namespace

RawScenarios readScenarioTable(DelimitedReader& reader, const TableHead& head, const Mapping& mapping,
                               const GridFrame* frame, std::optional<DateOrder> order, Notices& notices,
                               const Job& job) {
    RawScenarios raw{.place = reader.place()};
    if (frame == nullptr && head.header.cells.empty())
        throw InputError(ErrorCode::MissingRow, raw.place,
                         "there is no header row. Check that this is a scenario file.");
    RowReader rows(head, mapping, frame, order, raw.place);
    rows.keepsRemainders =
        frame != nullptr && mapping.known && mapping.columns[0].values == Mapping::Kind::Wealth;
    if (const auto& labels = rows.timeLabels;
        mapping.shape != Mapping::Shape::Long && labels.size() > 1 &&
        rows.times.numberOf(labels[1]).value_or(kInfinity) < rows.times.numberOf(labels[0]))
        throw InputError(ErrorCode::InvalidTimeStep, raw.place,
                         "the times run backwards. Sort them so that time zero comes first.");
    const bool hasHeader =
        !head.header.cells.empty() && (head.rows.empty() || head.header.line < head.rows.front().line);
    for (size_t left = head.titles.size() + (hasHeader ? 1 : 0); left > 0; --left)
        reader.nextRow();
    ScenarioAssembler assembler{rows, rows.valueSlots.empty() ? ParsedRows() : parseRows(reader, rows, job),
                                raw};
    if (assembler.rows.keys.empty())
        throw InputError(ErrorCode::NoData, raw.place,
                         "there are no scenarios. Give a row for each, with a column for each time from 0.");
    assembler.rows.skipped.merge(rows.summaries);
    noteUnreadLabels(assembler.rows.skipped, head, mapping, notices);
    if (raw.names = rows.names; rows.hasNames)
        notices.push_back("The scenarios have names, and were numbered from 1 in this order: " +
                          joinFirstFew(raw.names) + '.');
    assembler.findAxes(frame != nullptr && frame->timeDown);
    assembler.placeInTime(mapping, rows.timeColumn ? head.header.at(*rows.timeColumn) : "", notices);
    for (int target = 0; const Mapping::Column& column : rows.targets) {
        job.throwIfCanceled();
        raw.series.push_back({column.series,
                              frame != nullptr ? raw.place : raw.place + ", " + inQuotes(column.name),
                              column.values, assembler.assemble(target++, assembler.rows.values)});
    }
    if (rows.keepsRemainders && raw.numbers.size() <= kWorkbookScenarios)
        raw.series[0].remainders = assembler.assemble(0, assembler.rows.remainders);
    return raw;
}

} // namespace plumb
