#include "core/io/imports/scenario_assembler.h"

#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

/// Copies values that are in order of scenario and then of time into the rows from `lag` on. Returns false if
/// one after time zero is empty.
bool transposeInto(const std::vector<float>& values, int lag, Paths& paths) {
    const auto scenarios = static_cast<size_t>(paths.scenarios());
    const size_t times = values.size() / scenarios, stride = paths.stride();
    // Each row is written a cache line at a time.
    for (size_t first = 0; first < scenarios; first += kLanes) {
        float* row = paths.row(lag);
        const size_t last = std::min(first + kLanes, scenarios);
        for (size_t time = 0; time < times; ++time, row += stride)
            for (size_t scenario = first; scenario < last; ++scenario)
                row[scenario] = values[scenario * times + time];
    }
    const auto isEmpty = [](float value) { return std::isnan(value); };
    std::replace_if(paths.row(0), paths.row(0) + scenarios, isEmpty, 0.0F);
    return std::count_if(paths.row(0), paths.row(paths.months()) + stride, isEmpty) == 0;
}

} // namespace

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

void ScenarioAssembler::checkOrder() {
    isInOrder = reader.scenarioColumn && reader.timeColumn && !reader.seriesColumn &&
                rows.values.size() == reader.targets.size() &&
                rows.keys.size() == raw.numbers.size() * times.size();
    for (size_t row = 0; isInOrder && row < rows.keys.size(); ++row)
        isInOrder = rows.keys[row].scenario == raw.numbers[row / times.size()] &&
                    rows.keys[row].time == times[row % times.size()];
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
        if (isPeriodicReturn(column.values) && !isReturnPart(column.series) &&
            std::ranges::any_of(first, [&](float value) {
                return std::abs(value - (column.values == Mapping::Kind::Factor ? 1.0F : 0.0F)) > 0;
            }))
            withFirstReturns.push_back(inQuotes(column.name));
    }
    // Returns that start after time zero are those of the first step. Unnumbered ones are too,
    // unless they are all zero.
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
    // Without a unit, as in the Academy layout, labels are months if they skip some, and
    // years if they have fractions.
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

Paths ScenarioAssembler::assemble(int target, const std::vector<std::vector<float>>& values) const {
    const Mapping::Column& series = reader.targets[static_cast<size_t>(target)];
    const std::vector<int>& numbers = raw.numbers;
    const int step = std::max(1, raw.step);
    Paths paths(static_cast<int>(numbers.size()), static_cast<int>(times.size()) - 1 + lag);
    std::fill_n(paths.row(0), paths.bytes() / sizeof(float), 0.0F);
    if (isInOrder && transposeInto(values[static_cast<size_t>(target)], lag, paths))
        return paths;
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

} // namespace plumb
