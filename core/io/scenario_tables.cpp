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
#include <thread>

namespace plumb {
namespace {

constexpr int kMostMonths = 12 * kMostYears;

bool isNumber(const std::string& cell) {
    return parseQuantity(cell, DecimalMark::PointOrComma).has_value();
}

void checkWidth(const Row& row, size_t width, const std::string& place) {
    if (row.cells.size() > width || row.width < width)
        throw InputError(placeOf(place, row.line, std::min(row.width, width) + 1),
                         fmt::format("the row has {} columns, and the first has {}. {}",
                                     row.width < width ? row.width : row.cells.size(), width,
                                     row.width < width
                                         ? "Is the file cut off?"
                                         : "With decimal commas, separate by tabs or semicolons."));
}

/// A percent sign is part of the number, so `percent` columns are brought back to their own scale.
float figureAt(const Row& row, size_t column, const std::string& place,
               Mapping::Values values = Mapping::Values::Decimal) {
    const auto figure = parseQuantity(row.at(column), DecimalMark::PointOrComma);
    if (!figure || std::abs(figure->number) > 1e36)
        throw InputError(
            placeOf(place, row.line, column + 1),
            (row.at(column).empty() ? "the cell is empty" : inQuotes(row.at(column)) + " is not a number") +
                ". Correct it, or write the file again.");
    const bool percent = values == Mapping::Values::Percent || values == Mapping::Values::PercentReturn;
    return static_cast<float>(
        !figure->unit ? figure->number
                      : toShown(figure->value(), percent                                  ? Unit::Percent
                                                 : values == Mapping::Values::BasisPoints ? Unit::BasisPoints
                                                                                          : Unit::Number));
}

[[noreturn]] void refuseSize(const std::string& place, const char* what) {
    throw InputError(place, fmt::format("this is over the limit of {}. Split the file.", what));
}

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
    RowReader(const Row& header, const Mapping& mapping, std::string place);

    const std::vector<Mapping::Column>& targets() const { return m_targets; }
    /// With a column of series or of times, each series has a stream; else there is one.
    bool streamsApart() const { return m_mapping.wide || m_seriesColumn; }
    std::vector<Stream> read(RowBatch& batch, std::set<std::string>& unmapped) const;

private:
    struct Source {
        size_t column;
        size_t target;
    };

    size_t columnNamed(const std::string& name) const;
    void readCells(const Row& row, std::vector<float>& numbers, Mapping::Values values) const;
    void add(std::span<const float> numbers, int line, size_t target, std::vector<Stream>& streams) const;

    const Row& m_header;
    const Mapping& m_mapping;
    std::string m_place;
    std::vector<Mapping::Column> m_targets;
    std::vector<Source> m_sources;
    std::optional<size_t> m_scenarioColumn, m_timeColumn, m_seriesColumn;
    /// The columns of a wide table's figures with their months, or a long table's one column of values.
    std::vector<std::pair<size_t, int>> m_figures;
};

RowReader::RowReader(const Row& header, const Mapping& mapping, std::string place)
    : m_header(header), m_mapping(mapping), m_place(std::move(place)) {
    if (!mapping.scenario.empty() || !mapping.wide)
        m_scenarioColumn = columnNamed(mapping.scenario);
    if (!mapping.seriesColumn.empty())
        m_seriesColumn = columnNamed(mapping.seriesColumn);
    if (!mapping.wide)
        m_timeColumn = columnNamed(mapping.time);
    if (!mapping.wide && m_seriesColumn)
        m_figures.emplace_back(columnNamed(mapping.value), 0);
    for (size_t column = 0; mapping.wide && column < header.cells.size(); ++column)
        if (const auto time = numberInLabel(header.cells[column]);
            time && column != m_scenarioColumn && column != m_seriesColumn)
            m_figures.emplace_back(column, wholeNumber(*time * mapping.monthsPerUnit, m_place, header.line,
                                                       column, "the month", kMostMonths));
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
    if (m_targets.empty() ||
        (mapping.wide && (m_figures.empty() || (!m_seriesColumn && m_targets.size() > 1))))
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

void RowReader::readCells(const Row& row, std::vector<float>& numbers, Mapping::Values values) const {
    if (m_timeColumn)
        numbers[*m_timeColumn] = figureAt(row, *m_timeColumn, m_place);
    // There is no return into month 0, so its cell may be empty.
    const auto read = [&](size_t column, bool atStart, Mapping::Values kind) {
        numbers[column] = atStart && kind >= Mapping::Values::Factor && row.at(column).empty()
                              ? 0
                              : figureAt(row, column, m_place, kind);
    };
    const bool atStart = m_timeColumn && numbers[*m_timeColumn] == 0;
    for (size_t column = 0; m_mapping.known && column < numbers.size(); ++column)
        if (!row.at(column).empty() && column != m_scenarioColumn)
            figureAt(row, column, m_place);
    for (const Source& source : m_sources)
        read(source.column, atStart, m_targets[source.target].values);
    for (const auto& [column, month] : m_figures)
        read(column, m_mapping.wide ? month == 0 : atStart, values);
    if (m_scenarioColumn) {
        const auto number = numberInLabel(row.at(*m_scenarioColumn));
        if (!number)
            figureAt(row, *m_scenarioColumn, m_place);
        numbers[*m_scenarioColumn] = static_cast<float>(number.value_or(0));
    }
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
        key.month = wholeNumber(double{numbers[*m_timeColumn]} * m_mapping.monthsPerUnit, m_place, line,
                                *m_timeColumn, "the month", kMostMonths);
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

std::vector<Stream> RowReader::read(RowBatch& batch, std::set<std::string>& unmapped) const {
    std::vector<Stream> streams(streamsApart() ? m_targets.size() : 1);
    for (Stream& stream : streams)
        stream.series.resize(streamsApart() ? 1 : m_targets.size());
    std::vector<float> numbers(m_header.cells.size());
    while (!batch.done()) {
        const int line = batch.line();
        size_t target = 0;
        if (m_seriesColumn || !batch.nextNumbers(numbers)) {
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
std::vector<Stream> readStreams(DelimitedReader& reader, const RowReader& rows,
                                std::set<std::string>& unmapped, const Job& job) {
    std::vector<Stream> all;
    std::set<int> scenarios;
    size_t bytes = 0;
    const size_t room = machineMemory() / 2;
    for (bool more = true; more;) {
        std::vector<RowBatch> batches;
        while (more && batches.size() < size_t{4} * std::clamp(std::thread::hardware_concurrency(), 1U, 8U))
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

} // namespace

Row readHeader(DelimitedReader& reader) {
    // Titles have a cell or two; a header has at least three.
    for (int tried = 0; tried < 30; ++tried) {
        std::optional<Row> row = reader.nextRow();
        if (!row)
            break;
        if (std::ranges::count_if(row->cells, [](const std::string& cell) { return !cell.empty(); }) >= 3)
            return *std::move(row);
    }
    throw InputError(reader.place(),
                     "there is no header row of three columns or more. Check that this is a scenario file.");
}

WrittenScenarios readMapped(DelimitedReader& reader, const Row& header, const Mapping& mapping,
                            Notices& notices, const Job& job) {
    const std::string& place = reader.place();
    const RowReader rows(header, mapping, place);
    std::set<std::string> unmapped;
    std::vector<Stream> streams = readStreams(reader, rows, unmapped, job);
    for (const Mapping::Column& column : mapping.columns)
        if (column.series.empty())
            unmapped.insert(column.name);
    if (!unmapped.empty())
        notices.push_back(fmt::format("{} of the file's series {} not used, such as {}.", unmapped.size(),
                                      unmapped.size() == 1 ? "is" : "are", inQuotes(*unmapped.begin())));

    WrittenScenarios written;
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
    if (mapping.wide && mapping.scenario.empty())
        std::iota(written.numbers.begin(), written.numbers.end(), 1);
    return written;
}

Paths readRows(DelimitedReader& reader, Notices& notices, const Job& job) {
    const std::string& place = reader.place();
    const auto isData = [](const Row& row) {
        const bool countsTime =
            row.cells.size() > 2 && numberInLabel(row.cells[0]) == 0 && numberInLabel(row.cells[1]) >= 1;
        return 2 * static_cast<size_t>(std::ranges::count_if(row.cells, isNumber)) > row.cells.size() &&
               row.cells.size() > 1 && !countsTime;
    };
    std::optional<Row> first = reader.nextRow();
    for (int titles = 0; first && !isData(*first) && titles < 30; ++titles, first = reader.nextRow())
        notices.push_back(
            fmt::format("Line {} of {} was taken for a title or a header.", first->line, place));
    if (!first || first->cells.size() < 2)
        throw InputError(place,
                         "there are no scenarios. Give a row for each, with a column for each time from 0.");
    const size_t width = first->cells.size();
    if (width > kMostMonths + 1)
        refuseSize(placeOf(place, first->line), "100 years, which is 1,201 columns");

    std::vector<float> values;
    const auto add = [&](const Row& row) {
        checkWidth(row, width, place);
        for (size_t column = 0; column < width; ++column)
            values.push_back(figureAt(row, column, place));
    };
    add(*first);
    std::vector<float> numbers(width);
    while (auto batch = reader.nextBatch())
        for (job.check(); !batch->done();) {
            if (batch->nextNumbers(numbers))
                values.insert(values.end(), numbers.begin(), numbers.end());
            else if (const Row row = batch->nextRow(); !row.cells.empty())
                add(row);
            if (values.size() > width * kMostScenarios)
                refuseSize(placeOf(place, batch->line() - 1), "100,000 scenarios");
        }
    Paths paths(static_cast<int>(values.size() / width), static_cast<int>(width) - 1);
    parallelFor(static_cast<int>(width), job, [&](int time) {
        paths.fill(time, 0);
        for (size_t scenario = 0; scenario < values.size() / width; ++scenario)
            paths.row(time)[scenario] = values[scenario * width + static_cast<size_t>(time)];
    });
    return paths;
}

} // namespace plumb
