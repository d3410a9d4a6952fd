#include "core/io/scenario_tables.h"

#include "core/compute/parallel.h"
#include "core/compute/system.h"
#include "core/models/series.h"
#include "core/scenarios/generator.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <thread>

namespace plumb {
namespace {

int wholeNumber(double number, const std::string& place, int line, size_t column, const char* what,
                int highest) {
    if (!(number >= 0 && number <= highest) || std::abs(number - std::round(number)) > 0.02)
        throw InputError(placeOf(place, line, column + 1),
                         fmt::format("{} must be a whole number from 0 to {}, and is {:.6g}. Check the "
                                     "column and its unit.",
                                     what, formatCount(highest), number));
    return static_cast<int>(std::lround(number));
}

/// Where a figure belongs.
struct Key {
    int scenario;
    int month;
    int line;
};

/// Figures in the order of the file. Series that share their rows share their keys.
struct Stream {
    std::vector<Key> keys;
    std::vector<std::vector<float>> series;
};

/// Turns a mapped table's rows into streams.
class RowReader {
public:
    RowReader(const TableHead& head, const Mapping& mapping, std::optional<DateOrder> order,
              std::string place);

    bool isWide() const { return m_mapping.shape == Mapping::Shape::Wide; }
    const TimeLabels& times() const { return m_times; }
    /// The labels of the times, as far as the head has them.
    const std::vector<std::string>& timeLabels() const { return m_timeLabels; }
    /// Named scenarios are numbered as they come, so their rows must be read in turn.
    bool namesScenarios() const { return m_named; }
    const std::vector<std::string>& names() const { return m_names; }
    const std::vector<Mapping::Column>& targets() const { return m_targets; }
    /// With a column of series or of times, each series has a stream; else there is one.
    bool streamsApart() const { return isWide() || m_seriesColumn; }
    std::vector<Stream> read(RowBatch& batch, std::set<std::string>& unmapped);

private:
    struct Source {
        size_t column;
        size_t target;
    };

    size_t columnNamed(const std::string& name) const;
    void readCells(const Row& row, std::vector<float>& numbers, Mapping::Values values);
    int monthOf(double time, int line, size_t column) const;
    float numberOfScenario(const Row& row);
    void add(std::span<const float> numbers, int line, size_t target, std::vector<Stream>& streams) const;

    const Row& m_header;
    const Mapping& m_mapping;
    std::string m_place;
    std::vector<std::string> m_timeLabels;
    TimeLabels m_times;
    bool m_named = false;
    std::vector<std::string> m_names;
    std::map<std::string, int> m_numbersByName;
    /// Those that a known layout has figures in, used or not.
    std::vector<size_t> m_checkedColumns;
    std::vector<Mapping::Column> m_targets;
    std::vector<Source> m_sources;
    std::optional<size_t> m_scenarioColumn, m_timeColumn, m_seriesColumn;
    /// The columns of a wide table's figures with their months, or a long table's one column of values.
    std::vector<std::pair<size_t, int>> m_figures;
};

std::vector<std::string> timeLabelsOf(const TableHead& head, const Mapping& mapping) {
    std::vector<std::string> labels;
    for (size_t column = 0; column < head.header.cells.size(); ++column)
        if (const std::string& heading = head.header.cells[column];
            mapping.shape == Mapping::Shape::Long && sameName(heading, mapping.time))
            return head.column(column);
        else if (mapping.shape == Mapping::Shape::Wide &&
                 (numberInLabel(heading) || parseWrittenDate(heading)))
            labels.push_back(heading);
    return labels;
}

/// Whether the labels are names, and not numbers with or without a word before them.
bool areNames(const std::vector<std::string>& labels) {
    std::map<double, const std::string*> byNumber;
    return std::ranges::any_of(labels, [&](const std::string& label) {
        const auto number = numberInLabel(label);
        // A cell that is merely broken is refused with its place.
        if (!number)
            return !isNumber(labels.front());
        return !isNumber(label) && *byNumber.try_emplace(*number, &label).first->second != label;
    });
}

RowReader::RowReader(const TableHead& head, const Mapping& mapping, std::optional<DateOrder> order,
                     std::string place)
    : m_header(head.header), m_mapping(mapping), m_place(std::move(place)),
      m_timeLabels(timeLabelsOf(head, mapping)), m_times(m_timeLabels, order) {
    const Row& header = head.header;
    if (!mapping.scenario.empty() || !isWide())
        m_scenarioColumn = columnNamed(mapping.scenario);
    m_named = m_scenarioColumn && areNames(head.column(*m_scenarioColumn));
    for (size_t column = 0; mapping.known && column < header.cells.size(); ++column)
        if (!head.holdsWords(column) && column != m_scenarioColumn)
            m_checkedColumns.push_back(column);
    if (!mapping.seriesColumn.empty())
        m_seriesColumn = columnNamed(mapping.seriesColumn);
    if (!isWide())
        m_timeColumn = columnNamed(mapping.time);
    if (!isWide() && m_seriesColumn)
        m_figures.emplace_back(columnNamed(mapping.value), 0);
    for (size_t column = 0; isWide() && column < header.cells.size(); ++column)
        if (const auto time = m_times.numberOf(header.cells[column]);
            time && column != m_scenarioColumn && column != m_seriesColumn)
            m_figures.emplace_back(column, monthOf(*time, header.line, column));
    for (const Mapping::Column& column : mapping.columns) {
        if (column.series.empty())
            continue;
        const auto same = std::ranges::find(m_targets, column.series, &Mapping::Column::series);
        const auto target = static_cast<size_t>(same - m_targets.begin());
        if (same == m_targets.end())
            m_targets.push_back(column);
        else if (streamsApart() || column.values < Mapping::Values::Return || column.values != same->values ||
                 sameName(column.name, same->name))
            throw InputError(placeOf(m_place, header.line),
                             fmt::format("{} and {} both stand for {}. Keep one.", inQuotes(same->name),
                                         inQuotes(column.name), column.series));
        if (!streamsApart())
            m_sources.push_back({columnNamed(column.name), target});
    }
    if (m_targets.empty() || (isWide() && (m_figures.empty() || (!m_seriesColumn && m_targets.size() > 1))))
        throw InputError(placeOf(m_place, header.line), "the mapping gives no series to read, or no way to "
                                                        "tell them apart. Choose a series for a column.");
}

size_t RowReader::columnNamed(const std::string& name) const {
    const auto found = std::ranges::find_if(
        m_header.cells, [&](const std::string& heading) { return !name.empty() && sameName(heading, name); });
    if (found == m_header.cells.end())
        throw InputError(
            placeOf(m_place, m_header.line),
            name.empty()
                ? "the mapping does not say which columns hold the scenario and the time. Choose them."
                : fmt::format("there is no column {}. Correct the mapping.", inQuotes(name)));
    return static_cast<size_t>(found - m_header.cells.begin());
}

int RowReader::monthOf(double time, int line, size_t column) const {
    const bool calendar = m_times.areOnTheCalendar();
    return wholeNumber(time * (calendar ? m_times.monthsPerUnit() : m_mapping.monthsPerUnit), m_place, line,
                       column, "the month", calendar ? 12 * 3000 : kMostMonths);
}

float RowReader::numberOfScenario(const Row& row) {
    const std::string& label = row.at(m_scenarioColumn.value());
    if (m_named && !label.empty()) {
        const auto [entry, isNew] = m_numbersByName.try_emplace(label, static_cast<int>(m_names.size()) + 1);
        if (isNew)
            m_names.push_back(label);
        return static_cast<float>(entry->second);
    }
    const auto number = numberInLabel(label);
    return number ? static_cast<float>(*number) : figureAt(row, *m_scenarioColumn, m_place);
}

void RowReader::readCells(const Row& row, std::vector<float>& numbers, Mapping::Values values) {
    if (m_timeColumn) {
        const auto time = m_times.numberOf(row.at(*m_timeColumn));
        if (!time && m_times.areDates())
            throw InputError(placeOf(m_place, row.line, *m_timeColumn + 1),
                             inQuotes(row.at(*m_timeColumn)) + " is not a date like the others. Correct it.");
        numbers[*m_timeColumn] = time ? static_cast<float>(*time) : figureAt(row, *m_timeColumn, m_place);
    }
    // There is no return into month 0, so its cell may be empty.
    const auto read = [&](size_t column, bool atStart, Mapping::Values kind) {
        numbers[column] = atStart && kind >= Mapping::Values::Factor && row.at(column).empty()
                              ? 0
                              : figureAt(row, column, m_place, kind);
    };
    const bool atStart =
        m_timeColumn && (m_times.areOnTheCalendar() ? row.at(*m_timeColumn) == m_timeLabels.front()
                                                    : numbers[*m_timeColumn] == 0);
    for (const size_t column : m_checkedColumns)
        if (!row.at(column).empty())
            figureAt(row, column, m_place);
    for (const Source& source : m_sources)
        read(source.column, atStart, m_targets[source.target].values);
    for (const auto& [column, month] : m_figures)
        read(column,
             isWide() ? month == 0 || (m_times.areOnTheCalendar() && month == m_figures.front().second)
                      : atStart,
             values);
    if (m_scenarioColumn)
        numbers[*m_scenarioColumn] = numberOfScenario(row);
}

void RowReader::add(std::span<const float> numbers, int line, size_t target,
                    std::vector<Stream>& streams) const {
    // Past this, a float no longer holds every whole number.
    constexpr int highestNumber = 16'000'000;
    Key key{.scenario = line, .month = 0, .line = line};
    if (m_scenarioColumn)
        key.scenario = wholeNumber(numbers[*m_scenarioColumn], m_place, line, *m_scenarioColumn,
                                   "the scenario's number", highestNumber);
    if (m_timeColumn)
        key.month = monthOf(numbers[*m_timeColumn], line, *m_timeColumn);
    Stream& stream = streams[target];
    for (const auto& [column, month] : m_figures) {
        stream.keys.push_back({key.scenario, key.month + month, line});
        stream.series[0].push_back(numbers[column]);
    }
    if (streamsApart())
        return;
    stream.keys.push_back(key);
    for (std::vector<float>& series : stream.series)
        series.push_back(0);
    for (const Source& source : m_sources)
        stream.series[source.target].back() += numbers[source.column];
}

std::vector<Stream> RowReader::read(RowBatch& batch, std::set<std::string>& unmapped) {
    std::vector<Stream> streams(streamsApart() ? m_targets.size() : 1);
    for (Stream& stream : streams)
        stream.series.resize(streamsApart() ? 1 : m_targets.size());
    std::vector<float> numbers(m_header.cells.size());
    while (!batch.done()) {
        const int line = batch.line();
        size_t target = 0;
        if (m_seriesColumn || m_named || (m_timeColumn && m_times.areDates()) ||
            !batch.nextNumbers(numbers)) {
            const Row row = batch.nextRow();
            if (row.cells.empty())
                continue;
            checkWidth(row, numbers.size(), m_place);
            while (m_seriesColumn && target < m_targets.size() &&
                   !sameName(m_targets[target].name, row.at(*m_seriesColumn)))
                ++target;
            if (target == m_targets.size()) {
                unmapped.insert(row.at(*m_seriesColumn));
                continue;
            }
            readCells(row, numbers, m_targets[target].values);
        }
        add(numbers, line, target, streams);
    }
    return streams;
}

/// Splits batches on all cores, and joins what they give in the order of the file.
std::vector<Stream> readStreams(DelimitedReader& reader, RowReader& rows, std::set<std::string>& unmapped,
                                const Job& job) {
    std::vector<Stream> all;
    std::set<int> scenarios;
    size_t bytes = 0;
    const size_t room = machineMemory() / 2;
    const size_t atOnce =
        rows.namesScenarios() ? 1 : size_t{4} * std::clamp(std::thread::hardware_concurrency(), 1U, 8U);
    for (bool more = true; more;) {
        std::vector<RowBatch> batches;
        while (more && batches.size() < atOnce)
            if (auto batch = reader.nextBatch(); (more = batch.has_value()))
                batches.push_back(*std::move(batch));
        std::vector<std::vector<Stream>> parts(batches.size());
        std::vector<std::set<std::string>> skipped(batches.size());
        std::vector<std::exception_ptr> faults(batches.size());
        parallelFor(static_cast<int>(batches.size()), job, [&](int index) {
            const auto i = static_cast<size_t>(index);
            try {
                parts[i] = rows.read(batches[i], skipped[i]);
            } catch (const InputError&) {
                faults[i] = std::current_exception();
            }
        });
        for (size_t i = 0; i < parts.size(); ++i) {
            if (faults[i])
                std::rethrow_exception(faults[i]);
            unmapped.merge(skipped[i]);
            all.resize(parts[i].size());
            for (size_t s = 0; s < all.size(); ++s) {
                const Stream& part = parts[i][s];
                for (const Key& key : part.keys)
                    if (scenarios.insert(scenarios.end(), key.scenario); scenarios.size() > kMostScenarios)
                        refuseSize(placeOf(reader.place(), key.line), "100,000 scenarios");
                all[s].keys.insert(all[s].keys.end(), part.keys.begin(), part.keys.end());
                all[s].series.resize(part.series.size());
                for (size_t k = 0; k < part.series.size(); ++k)
                    all[s].series[k].insert(all[s].series[k].end(), part.series[k].begin(),
                                            part.series[k].end());
                if (bytes += part.keys.size() * (sizeof(Key) + sizeof(float) * part.series.size());
                    bytes > room)
                    refuseSize(reader.place(), "this machine's memory");
            }
        }
    }
    return all;
}

/// Each key's place in the paths, once every scenario is seen to have every month, and only once.
std::vector<size_t> placesOf(const std::vector<Key>& keys, const WrittenScenarios& grid, int times,
                             bool needsStart, const std::string& place) {
    const size_t stride = paddedToLanes(grid.numbers.size());
    if (keys.size() * 4 + 100'000 < grid.numbers.size() * static_cast<size_t>(times))
        throw InputError(
            place, "most scenarios lack most months. Check which columns hold the scenario and the time.");
    std::vector<int> lines(stride * static_cast<size_t>(times));
    std::vector<size_t> places;
    places.reserve(keys.size());
    for (const Key& key : keys) {
        const auto scenario =
            static_cast<size_t>(std::ranges::lower_bound(grid.numbers, key.scenario) - grid.numbers.begin());
        int& line =
            lines[places.emplace_back(static_cast<size_t>(key.month / grid.step) * stride + scenario)];
        if (line != 0)
            throw InputError(placeOf(place, key.line),
                             fmt::format("month {} of scenario {} is also on line {}. Keep one.", key.month,
                                         key.scenario, line));
        line = key.line;
    }
    for (size_t scenario = 0; scenario < grid.numbers.size(); ++scenario)
        for (int time = needsStart ? 0 : 1; time < times; ++time)
            if (const size_t at = static_cast<size_t>(time) * stride + scenario; lines[at] == 0) {
                const int near = time > 0 ? lines[at - stride] : lines[at + stride];
                throw InputError(near > 0 ? placeOf(place, near) : place,
                                 fmt::format("scenario {} has no month {} beside this row. Every scenario "
                                             "needs every month from 0 to {}, in steps "
                                             "of {}. Is the file cut off?",
                                             grid.numbers[scenario], time * grid.step,
                                             (times - 1) * grid.step, grid.step));
            }
    return places;
}

/// Counts times on the calendar from the first. Returns are of the step that ends then, unless the first are
/// all zero.
void countFromTheStart(std::vector<Stream>& streams, const RowReader& rows, WrittenScenarios& written,
                       Notices& notices) {
    int first = std::numeric_limits<int>::max(), step = 0;
    for (const Stream& stream : streams)
        for (const Key& key : stream.keys)
            first = std::min(first, key.month);
    const bool startsLater = std::ranges::all_of(rows.targets(), [](const Mapping::Column& column) {
        return column.values >= Mapping::Values::Return;
    });
    bool anyReturn = false;
    for (const Stream& stream : streams)
        for (size_t i = 0; i < stream.keys.size(); ++i) {
            step = std::gcd(step, stream.keys[i].month - first);
            anyReturn = anyReturn || (stream.keys[i].month == first && stream.series.front()[i] != 0);
        }
    const int lag = startsLater && anyReturn ? step : 0;
    for (Stream& stream : streams)
        for (Key& key : stream.keys)
            key.month -= first - lag;
    const auto label = std::ranges::find(
        rows.timeLabels(), first, [&](const std::string& each) { return rows.times().numberOf(each); });
    if (const auto date = label != rows.timeLabels().end() ? rows.times().dateOf(*label) : std::nullopt)
        written.date =
            lag == 0 ? *date : (plumb::monthOf(*date) - std::chrono::months(lag)) / std::chrono::last;
    notices.push_back(
        written.date
            ? fmt::format("The times are dates, and time zero is {}.", formatDate(*written.date))
            : fmt::format("The times are on the calendar, and time zero is in {}.", (first - lag) / 12));
}

void noteWhatWasLeftOut(std::set<std::string> unmapped, const Row& header, const Mapping& mapping,
                        Notices& notices) {
    for (const Mapping::Column& column : mapping.columns)
        if (column.series.empty())
            unmapped.insert(column.name);
    if (mapping.shape == Mapping::Shape::Long && mapping.seriesColumn.empty()) {
        std::set<std::string> named{"", squeezed(mapping.scenario), squeezed(mapping.time)};
        for (const Mapping::Column& column : mapping.columns)
            named.insert(squeezed(column.name));
        for (const std::string& heading : header.cells)
            if (!named.contains(squeezed(heading)))
                unmapped.insert(heading);
    }
    std::vector<std::string> names(unmapped.size());
    std::ranges::transform(unmapped, names.begin(), [](const std::string& name) { return inQuotes(name); });
    if (!names.empty())
        notices.push_back("No series is read from " + someOf(names) + ".");
}

} // namespace

void skipToFigures(DelimitedReader& reader, const TableHead& head) {
    const bool hasHeader =
        !head.header.cells.empty() && (head.rows.empty() || head.header.line < head.rows.front().line);
    for (size_t left = head.titles.size() + (hasHeader ? 1 : 0); left > 0; --left)
        reader.nextRow();
}

WrittenScenarios readMapped(DelimitedReader& reader, const TableHead& head, const Mapping& mapping,
                            std::optional<DateOrder> order, Notices& notices, const Job& job) {
    const std::string& place = reader.place();
    if (head.header.cells.empty())
        throw InputError(place, "there is no header row. Check that this is a scenario file.");
    RowReader rows(head, mapping, order, place);
    skipToFigures(reader, head);
    std::set<std::string> unmapped;
    std::vector<Stream> streams = readStreams(reader, rows, unmapped, job);
    noteWhatWasLeftOut(std::move(unmapped), head.header, mapping, notices);
    if (rows.namesScenarios())
        notices.push_back("The scenarios have names, and were numbered from 1 in this order: " +
                          someOf(rows.names()) + '.');

    WrittenScenarios written{.place = place,
                             .stepIsStated = !mapping.known || monthsInUnitOf(mapping.time) > 0};
    if (rows.times().areOnTheCalendar() && !streams.empty())
        countFromTheStart(streams, rows, written, notices);
    int last = 0;
    for (const Stream& stream : streams)
        for (const Key& key : stream.keys) {
            if (written.numbers.empty() || written.numbers.back() != key.scenario)
                written.numbers.push_back(key.scenario);
            written.step = std::gcd(written.step, key.month);
            last = std::max(last, key.month);
        }
    std::ranges::sort(written.numbers);
    written.numbers.erase(std::unique(written.numbers.begin(), written.numbers.end()), written.numbers.end());
    if (last == 0 || std::ranges::count(kStepMonths, written.step) == 0)
        throw InputError(
            place,
            last == 0
                ? "there are no rows after month 0. Is the file cut off?"
                : fmt::format("the times are {} months apart. They must be 1, 3, 6 or 12; check their unit.",
                              written.step));

    if (last > kMostMonths)
        refuseSize(place, "100 years");
    const int times = last / written.step + 1;
    for (size_t s = 0; s < streams.size(); ++s) {
        const auto targets = std::span(rows.targets()).subspan(s, streams[s].series.size());
        const bool needsStart = std::ranges::any_of(
            targets, [](const Mapping::Column& column) { return column.values < Mapping::Values::Factor; });
        const std::vector<size_t> places =
            placesOf(streams[s].keys, written, times, needsStart,
                     rows.streamsApart() ? place + ", " + targets[0].name : place);
        for (size_t k = 0; k < targets.size(); ++k) {
            job.check();
            Paths paths(static_cast<int>(written.numbers.size()), times - 1);
            std::fill_n(paths.row(0), paths.bytes() / sizeof(float), 0.0F);
            const std::vector<float> values = std::move(streams[s].series[k]);
            for (size_t i = 0; i < places.size(); ++i)
                paths.row(0)[places[i]] = values[i];
            written.series.push_back({targets[k].series, place + ", " + inQuotes(targets[k].name),
                                      targets[k].values, std::move(paths)});
        }
    }
    if (rows.isWide() && mapping.scenario.empty())
        std::iota(written.numbers.begin(), written.numbers.end(), 1);
    return written;
}

} // namespace plumb
