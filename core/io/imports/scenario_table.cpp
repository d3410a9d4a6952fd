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
class ScenarioAssembler {
public:
    ScenarioAssembler(const RowReader& reader, ParsedRows rows, RawScenarios& raw)
        : m_reader(reader), m_rows(std::move(rows)), m_raw(raw) {}

    /// Finds the scenario numbers and the times. Rows without labels are scenarios or, if `timeDown`, times,
    /// in order.
    void findAxes(bool timeDown);
    /// Sets the step and the date, and decides whether the first time is time zero or the end of the first
    /// step.
    void placeInTime(const Mapping& mapping, const std::string& heading, Notices& notices);
    /// Returns one series, or its remainders. Every scenario must have every time once.
    Paths assemble(int target, std::vector<std::vector<float>>& values) const;
    ParsedRows& rows() { return m_rows; }

private:
    /// Returns the values of the target at the first time.
    std::vector<float> firstValues(int target) const;
    /// Returns the location of the first row that passes the test, or else just the file.
    std::string locate(const std::function<bool(const RowKey&)>& test) const {
        const RowKey* key = findIf(m_rows.keys, test);
        return key != nullptr ? formatLocation(m_raw.place, key->line) : m_raw.place;
    }

    const RowReader& m_reader;
    ParsedRows m_rows;
    RawScenarios& m_raw;
    std::vector<float> m_times;
    /// The spacing of the times in their own unit, and 1 if the first time ends the first step.
    double m_spacing = 1;
    int m_lag = 0;
};

void ScenarioAssembler::findAxes(bool timeDown) {
    std::set<int> numbers;
    std::set<float> times;
    for (int position = 0; RowKey & key : m_rows.keys) {
        if (timeDown && !m_reader.timeColumn)
            key.time = static_cast<float>(position++);
        else if (!timeDown && !m_reader.scenarioColumn)
            key.scenario = ++position;
        numbers.insert(numbers.end(), key.scenario + m_reader.valueSlots[0].key.scenario);
        times.insert(key.time + m_reader.valueSlots[0].key.time);
        if (numbers.size() > kMaxScenarios || times.size() > kMaxMonths + 1)
            refuseOversized(formatLocation(m_raw.place, key.line),
                            numbers.size() > kMaxScenarios ? "100,000 scenarios" : "100 years");
    }
    for (const ValueSlot& slot : m_reader.valueSlots) {
        numbers.insert(m_rows.keys[0].scenario + slot.key.scenario);
        times.insert(m_rows.keys[0].time + slot.key.time);
    }
    if (times.size() > kMaxMonths + 1)
        refuseOversized(formatLocation(m_raw.place, m_rows.keys[0].line),
                        "100 years, which is 1,201 columns");
    if (m_rows.keys.size() * m_reader.valueSlots.size() * 4 + 100'000 < numbers.size() * times.size())
        throw InputError(
            ErrorCode::MissingRow, m_raw.place,
            "most scenarios lack most months. Check which columns hold the scenario and the time.");
    m_raw.numbers.assign(numbers.begin(), numbers.end());
    m_times.assign(times.begin(), times.end());
    m_spacing = m_times.size() > 1 ? m_times[1] - m_times[0] : m_times[0];
    for (size_t i = 2; i < m_times.size(); ++i)
        if (std::abs(m_times[i] - m_times[i - 1] - m_spacing) > 0.15 * m_spacing)
            throw InputError(ErrorCode::InvalidTimeStep,
                             locate([&](const RowKey& key) { return key.time == m_times[i]; }),
                             "the times must be evenly spaced, and the spacing changes after {} of them. Is "
                             "one missing or mistyped?",
                             i);
    m_spacing = m_times.size() > 1 ? (m_times.back() - m_times[0]) / static_cast<double>(m_times.size() - 1)
                                   : m_spacing;
}

std::vector<float> ScenarioAssembler::firstValues(int target) const {
    std::vector<float> first;
    for (size_t slot = 0; slot < m_reader.valueSlots.size(); ++slot)
        if (const RowKey& offset = m_reader.valueSlots[slot].key;
            m_reader.seriesColumn || offset.target == target)
            for (size_t row = 0; row < m_rows.keys.size(); ++row)
                if (m_rows.keys[row].time + offset.time == m_times[0] &&
                    m_rows.keys[row].target + offset.target == target)
                    first.push_back(m_rows.values[slot][row]);
    return first;
}

void ScenarioAssembler::placeInTime(const Mapping& mapping, const std::string& heading, Notices& notices) {
    const std::vector<std::string>& labels = m_reader.timeLabels;
    const bool counted = !labels.empty() && !m_reader.times.areCalendarTimes(),
               isLong = mapping.shape == Mapping::Shape::Long;
    const bool onlyReturns =
        std::ranges::all_of(m_reader.targets, isPeriodicReturn, &Mapping::Column::values);
    std::vector<std::string> withFirstReturns;
    bool startsAlike = true;
    for (int target = 0; const Mapping::Column& column : m_reader.targets) {
        const std::vector<float> first = firstValues(target++);
        startsAlike = startsAlike && std::ranges::adjacent_find(first, std::not_equal_to()) == first.end();
        if (isPeriodicReturn(column.values) && std::ranges::any_of(first, [&](float value) {
                return std::abs(value - (column.values == Mapping::Kind::Factor ? 1.0F : 0.0F)) > 0;
            }))
            withFirstReturns.push_back(inQuotes(column.name));
    }
    const bool startsLater = counted && m_times[0] != 0;
    m_lag = onlyReturns && (startsLater ? isLong || !withFirstReturns.empty()
                                        : !counted && !withFirstReturns.empty())
                ? 1
                : 0;
    if (startsLater &&
        (m_lag > 0 ? std::abs(m_times[0] - m_spacing) > 0.15 * m_spacing : isLong || !startsAlike))
        throw InputError(ErrorCode::MissingRow, m_raw.place,
                         "the times start at {}. Add time 0 or, if the values are returns or growth factors "
                         "from the first step, say so in a mapping.",
                         isLong ? fmt::format("{}", m_times[0]) : inQuotes(labels.front()));
    if (m_times.size() + static_cast<size_t>(m_lag) < 2)
        throw InputError(ErrorCode::NoData, m_raw.place,
                         "there are no values after time 0. Is the file cut off?");
    if (startsLater && m_lag == 0)
        addNotice(notices, "The first time of {}, {}, was taken as time zero.", m_raw.place,
                  inQuotes(labels.front()));
    if (!withFirstReturns.empty() && !(startsLater && m_lag > 0))
        addNotice(notices, "The first returns of {} {}.", joinFirstFew(withFirstReturns),
                  m_lag == 0 ? "are at time zero, and were not used"
                             : "were read as those of the first step");
    const int named =
        labels.empty() ? 0 : std::max(monthsInNamedUnit(heading), monthsInNamedUnit(labels.back()));
    const int unit = !counted                    ? m_reader.times.monthsPerUnit()
                     : mapping.monthsPerUnit > 0 ? mapping.monthsPerUnit
                                                 : named;
    if (counted && !isLong && named > 0 && named != unit)
        throw InputError(ErrorCode::InconsistentData, m_raw.place,
                         "its times name another unit than the mapping's. Correct the mapping.");
    if (unit == 0 && m_spacing == 1)
        return;
    // In the Academy layout, bare labels count months if they skip some, and years if they have fractions.
    const double months = m_spacing * (unit > 0 ? unit : m_spacing < 1 ? 12 : 1);
    m_raw.step = static_cast<int>(std::lround(std::min(months, 1e6)));
    m_raw.stepIsStated = !isLong || !mapping.known || named > 0;
    if (!contains(kStepMonths, m_raw.step) || std::abs(months - m_raw.step) > 0.05)
        throw InputError(ErrorCode::InvalidTimeStep, m_raw.place,
                         "the times are {:.3g} months apart. They must be 1, 3, 6 or 12; check their unit.",
                         months);
    const std::string* label =
        findIf(labels, [&](const std::string& each) { return m_reader.times.numberOf(each) == m_times[0]; });
    if (const auto date = label != nullptr ? m_reader.times.dateOf(*label) : std::nullopt) {
        m_raw.date =
            m_lag == 0 ? *date : (monthOf(*date) - std::chrono::months(m_raw.step)) / std::chrono::last;
        addNotice(notices, "The times of {} are dates, and time zero is {}.", m_raw.place,
                  formatDate(*m_raw.date));
    }
}

Paths ScenarioAssembler::assemble(int target, std::vector<std::vector<float>>& values) const {
    const Mapping::Column& series = m_reader.targets[static_cast<size_t>(target)];
    const std::vector<int>& numbers = m_raw.numbers;
    const int step = std::max(1, m_raw.step);
    Paths paths(static_cast<int>(numbers.size()), static_cast<int>(m_times.size()) - 1 + m_lag);
    std::fill_n(paths.row(0), paths.bytes() / sizeof(float), 0.0F);
    std::vector<bool> isFilled(numbers.size() * static_cast<size_t>(paths.months() + 1));
    for (size_t slot = 0, scenario = 0; slot < values.size(); ++slot) {
        const RowKey& offset = m_reader.valueSlots[slot].key;
        for (size_t row = 0; row < m_rows.keys.size() && (m_reader.seriesColumn || offset.target == target);
             ++row) {
            const RowKey& key = m_rows.keys[row];
            if (key.target + offset.target != target)
                continue;
            const int number = key.scenario + offset.scenario;
            if (numbers[scenario] != number)
                scenario = static_cast<size_t>(std::ranges::lower_bound(numbers, number) - numbers.begin());
            const int time =
                m_lag + std::min(paths.months() - m_lag,
                                 static_cast<int>((key.time + offset.time - m_times[0]) / m_spacing + 0.5));
            auto filled =
                isFilled[scenario * static_cast<size_t>(paths.months() + 1) + static_cast<size_t>(time)];
            if (filled)
                throw InputError(ErrorCode::Duplicate, formatLocation(m_raw.place, key.line),
                                 "month {} of scenario {} is also in {}. Keep one or, if the time is split "
                                 "between a year and a month, give it in one column.",
                                 time * step, number, locate([&](const RowKey& other) {
                                     return other.scenario == key.scenario && other.time == key.time &&
                                            other.target == key.target;
                                 }));
            if (filled = true; !std::isnan(values[slot][row]))
                paths.row(time)[scenario] = values[slot][row];
            else if (time > 0)
                throw InputError(ErrorCode::MissingValue, formatLocation(m_raw.place, key.line),
                                 "a return of {} is empty. Correct it, or write the file again.",
                                 inQuotes(series.name));
        }
        if (!m_reader.seriesColumn && offset.target == target)
            values[slot] = std::vector<float>();
    }
    for (size_t at = 0, times = static_cast<size_t>(paths.months()) + 1; at < isFilled.size(); ++at)
        if (!isFilled[at] && (at % times > 0 || !isPeriodicReturn(series.values)))
            throw InputError(ErrorCode::MissingRow,
                             locate([&](const RowKey& key) { return key.scenario == numbers[at / times]; }),
                             "scenario {}, which starts here, has no month {} of {}. Every scenario needs "
                             "every time. Is the file cut off?",
                             numbers[at / times], static_cast<int>(at % times) * step, inQuotes(series.name));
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
    ScenarioAssembler assembler(rows, rows.valueSlots.empty() ? ParsedRows() : parseRows(reader, rows, job),
                                raw);
    if (assembler.rows().keys.empty())
        throw InputError(ErrorCode::NoData, raw.place,
                         "there are no scenarios. Give a row for each, with a column for each time from 0.");
    assembler.rows().skipped.merge(rows.summaries);
    noteUnreadLabels(assembler.rows().skipped, head, mapping, notices);
    if (raw.names = rows.names; rows.hasNames)
        notices.push_back("The scenarios have names, and were numbered from 1 in this order: " +
                          joinFirstFew(raw.names) + '.');
    assembler.findAxes(frame != nullptr && frame->timeDown);
    assembler.placeInTime(mapping, rows.timeColumn ? head.header.at(*rows.timeColumn) : "", notices);
    for (int target = 0; const Mapping::Column& column : rows.targets) {
        job.throwIfCanceled();
        raw.series.push_back({column.series,
                              frame != nullptr ? raw.place : raw.place + ", " + inQuotes(column.name),
                              column.values, assembler.assemble(target++, assembler.rows().values)});
    }
    if (rows.keepsRemainders && raw.numbers.size() <= kWorkbookScenarios)
        raw.series[0].remainders = assembler.assemble(0, assembler.rows().remainders);
    return raw;
}

} // namespace plumb
