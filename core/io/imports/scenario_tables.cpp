#include "core/io/imports/scenario_tables.h"

#include "core/compute/parallel.h"
#include "core/compute/system.h"
#include "core/io/imports/row_reader.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <thread>

namespace plumb {
namespace {

/// Parses batches of rows in parallel, and concatenates their streams in file order.
std::vector<ValueStream> readStreams(DelimitedReader& reader, RowReader& rows,
                                     std::set<std::string>& unmapped, const Job& job) {
    std::vector<ValueStream> all;
    std::set<int> scenarios;
    size_t bytes = 0;
    const size_t budget = usableMemoryBytes() / 2;
    const size_t atOnce =
        rows.hasNamedScenarios() ? 1 : size_t{4} * std::clamp(std::thread::hardware_concurrency(), 1U, 8U);
    for (bool more = true; more;) {
        std::vector<RowBatch> batches;
        while (more && batches.size() < atOnce)
            if (auto batch = reader.nextBatch())
                batches.push_back(*std::move(batch));
            else
                more = false;
        std::vector<std::vector<ValueStream>> parts(batches.size());
        std::vector<std::set<std::string>> skipped(batches.size());
        std::vector<std::exception_ptr> errors(batches.size());
        parallelFor(static_cast<int>(batches.size()), job, [&](int index) {
            const auto i = static_cast<size_t>(index);
            try {
                parts[i] = rows.read(batches[i], skipped[i]);
            } catch (const InputError&) {
                errors[i] = std::current_exception();
            }
        });
        for (size_t i = 0; i < parts.size(); ++i) {
            if (errors[i])
                std::rethrow_exception(errors[i]);
            unmapped.merge(skipped[i]);
            all.resize(parts[i].size());
            for (size_t s = 0; s < all.size(); ++s) {
                const ValueStream& part = parts[i][s];
                for (const ValueKey& key : part.keys)
                    if (scenarios.insert(scenarios.end(), key.scenario); scenarios.size() > kMaxScenarios)
                        refuseOversized(formatLocation(reader.place(), key.line), "100,000 scenarios");
                all[s].keys.insert(all[s].keys.end(), part.keys.begin(), part.keys.end());
                all[s].series.resize(part.series.size());
                for (size_t k = 0; k < part.series.size(); ++k)
                    all[s].series[k].insert(all[s].series[k].end(), part.series[k].begin(),
                                            part.series[k].end());
                if (bytes += part.keys.size() * (sizeof(ValueKey) + sizeof(float) * part.series.size());
                    bytes > budget)
                    refuseOversized(reader.place(), "this machine's memory");
            }
        }
    }
    return all;
}

/// Returns each key's offset in the paths. Throws InputError unless every scenario has every month once.
std::vector<size_t> pathOffsets(const std::vector<ValueKey>& keys, const RawScenarios& grid, int times,
                                bool needsStart, const std::string& place) {
    const size_t stride = paddedToLanes(grid.numbers.size());
    if (keys.size() * 4 + 100'000 < grid.numbers.size() * static_cast<size_t>(times))
        throw InputError(
            ErrorCode::MissingRow, place,
            "most scenarios lack most months. Check which columns hold the scenario and the time.");
    std::vector<int> lines(stride * static_cast<size_t>(times));
    std::vector<size_t> offsets;
    offsets.reserve(keys.size());
    for (const ValueKey& key : keys) {
        const auto scenario =
            static_cast<size_t>(std::ranges::lower_bound(grid.numbers, key.scenario) - grid.numbers.begin());
        int& line =
            lines[offsets.emplace_back(static_cast<size_t>(key.month / grid.step) * stride + scenario)];
        if (line != 0)
            throw InputError(ErrorCode::Duplicate, formatLocation(place, key.line),
                             fmt::format("month {} of scenario {} is also on line {}. Keep one or, if the "
                                         "time is split between a year and a month, give it in one column.",
                                         key.month, key.scenario, line));
        line = key.line;
    }
    for (size_t scenario = 0; scenario < grid.numbers.size(); ++scenario)
        for (int time = needsStart ? 0 : 1; time < times; ++time)
            if (const size_t at = static_cast<size_t>(time) * stride + scenario; lines[at] == 0) {
                const int nearbyLine = time > 0 ? lines[at - stride] : lines[at + stride];
                const char* advice = time > 0 ? "Is the file cut off?"
                                              : "Only returns and growth factors need no month 0: if these "
                                                "are such, say so in the mapping.";
                throw InputError(ErrorCode::MissingRow,
                                 nearbyLine > 0 ? formatLocation(place, nearbyLine) : place,
                                 fmt::format("scenario {} has no month {} beside this row. Every scenario "
                                             "needs every month from 0 to {}, in steps of {}. {}",
                                             grid.numbers[scenario], time * grid.step,
                                             (times - 1) * grid.step, grid.step, advice));
            }
    return offsets;
}

/// Returns the names of the series that have a nonzero return at `month`. An empty cell was read as NaN.
std::vector<std::string> returnsAt(int month, const std::vector<ValueStream>& streams,
                                   const RowReader& rows) {
    std::vector<std::string> names;
    auto target = rows.targets().begin();
    for (const ValueStream& stream : streams)
        for (const std::vector<float>& values : stream.series) {
            const Mapping::Column& column = *target++;
            const float unchanged = column.values == Mapping::Kind::Factor ? 1 : 0;
            for (size_t i = 0; isPeriodicReturn(column.values) && i < values.size(); ++i)
                if (stream.keys[i].month == month && std::abs(values[i]) > 0 && values[i] != unchanged) {
                    names.push_back(inQuotes(column.name));
                    break;
                }
        }
    return names;
}

/// Converts calendar times to months from the start. In a table of returns alone, the first time ends the
/// first step, unless all its returns are zero.
void rebaseCalendarTimes(std::vector<ValueStream>& streams, const RowReader& rows, RawScenarios& raw,
                         Notices& notices) {
    int first = std::numeric_limits<int>::max(), step = 0;
    for (const ValueStream& stream : streams)
        for (const ValueKey& key : stream.keys)
            first = std::min(first, key.month);
    for (const ValueStream& stream : streams)
        for (const ValueKey& key : stream.keys)
            step = std::gcd(step, key.month - first);
    const bool onlyReturns = std::ranges::all_of(rows.targets(), isPeriodicReturn, &Mapping::Column::values);
    const int lag = onlyReturns && !returnsAt(first, streams, rows).empty() ? step : 0;
    for (ValueStream& stream : streams)
        for (ValueKey& key : stream.keys)
            key.month -= first - lag;
    const auto label = std::ranges::find(
        rows.timeLabels(), first, [&](const std::string& each) { return rows.times().numberOf(each); });
    if (const auto date = label != rows.timeLabels().end() ? rows.times().dateOf(*label) : std::nullopt)
        raw.date = lag == 0 ? *date : (plumb::monthOf(*date) - std::chrono::months(lag)) / std::chrono::last;
    notices.push_back(
        raw.date ? fmt::format("The times are dates, and time zero is {}.", formatDate(*raw.date))
                 : fmt::format("The times are on the calendar, and time zero is in {}.", (first - lag) / 12));
}

void noteUnmappedColumns(std::set<std::string> unmapped, const Row& header, const Mapping& mapping,
                         Notices& notices) {
    for (const Mapping::Column& column : mapping.columns)
        if (column.series.empty())
            unmapped.insert(column.name);
    if (mapping.shape == Mapping::Shape::Long && mapping.seriesColumn.empty()) {
        std::set<std::string> named{"", normalizedName(mapping.scenario), normalizedName(mapping.time)};
        for (const Mapping::Column& column : mapping.columns)
            named.insert(normalizedName(column.name));
        for (const std::string& heading : header.cells)
            if (!named.contains(normalizedName(heading)))
                unmapped.insert(heading);
    }
    if (!unmapped.empty())
        notices.push_back("No series is read from " + joinFirstFew(transformed(unmapped, inQuotes)) + ".");
}

} // namespace

void checkStep(const RawScenarios& raw, const std::string& months) {
    if (!contains(kStepMonths, raw.step))
        throw InputError(ErrorCode::InvalidTimeStep, raw.place,
                         "the times are " + months +
                             " months apart. They must be 1, 3, 6 or 12; check their unit.");
}

void skipToData(DelimitedReader& reader, const TableHead& head) {
    const bool hasHeader =
        !head.header.cells.empty() && (head.rows.empty() || head.header.line < head.rows.front().line);
    for (size_t left = head.titles.size() + (hasHeader ? 1 : 0); left > 0; --left)
        reader.nextRow();
}

RawScenarios readMappedTable(DelimitedReader& reader, const TableHead& head, const Mapping& mapping,
                             std::optional<DateOrder> order, Notices& notices, const Job& job) {
    const std::string& place = reader.place();
    if (head.header.cells.empty())
        throw InputError(ErrorCode::MissingRow, place,
                         "there is no header row. Check that this is a scenario file.");
    RowReader rows(head, mapping, order, place);
    skipToData(reader, head);
    std::set<std::string> unmapped;
    std::vector<ValueStream> streams = readStreams(reader, rows, unmapped, job);
    noteUnmappedColumns(std::move(unmapped), head.header, mapping, notices);
    if (rows.hasNamedScenarios())
        notices.push_back("The scenarios have names, and were numbered from 1 in this order: " +
                          joinFirstFew(rows.names()) + '.');

    RawScenarios raw{.place = place,
                     .names = rows.names(),
                     .stepIsStated = !mapping.known || monthsInNamedUnit(mapping.time) > 0};
    if (rows.times().areCalendarTimes() && !streams.empty())
        rebaseCalendarTimes(streams, rows, raw, notices);
    if (const std::vector<std::string> unused = returnsAt(0, streams, rows); !unused.empty())
        notices.push_back(fmt::format("The first returns of {} are at time zero, and were not used.",
                                      joinFirstFew(unused)));
    int last = 0;
    for (const ValueStream& stream : streams)
        for (const ValueKey& key : stream.keys) {
            if (raw.numbers.empty() || raw.numbers.back() != key.scenario)
                raw.numbers.push_back(key.scenario);
            raw.step = std::gcd(raw.step, key.month);
            last = std::max(last, key.month);
        }
    std::ranges::sort(raw.numbers);
    raw.numbers.erase(std::unique(raw.numbers.begin(), raw.numbers.end()), raw.numbers.end());
    if (last == 0)
        throw InputError(ErrorCode::NoData, place, "there are no rows after month 0. Is the file cut off?");
    checkStep(raw, std::to_string(raw.step));
    if (last > kMaxMonths)
        refuseOversized(place, "100 years");
    const int times = last / raw.step + 1;
    for (size_t s = 0; s < streams.size(); ++s) {
        const auto targets = std::span(rows.targets()).subspan(s, streams[s].series.size());
        const bool needsStart = !std::ranges::all_of(targets, isPeriodicReturn, &Mapping::Column::values);
        const std::vector<size_t> offsets =
            pathOffsets(streams[s].keys, raw, times, needsStart,
                        rows.hasStreamPerSeries() ? place + ", " + targets[0].name : place);
        for (size_t k = 0; k < targets.size(); ++k) {
            job.throwIfCanceled();
            Paths paths(static_cast<int>(raw.numbers.size()), times - 1);
            std::fill_n(paths.row(0), paths.bytes() / sizeof(float), 0.0F);
            const std::vector<float> values = std::move(streams[s].series[k]);
            for (size_t i = 0; i < offsets.size(); ++i) {
                const ValueKey& key = streams[s].keys[i];
                if (std::isnan(values[i]) && key.month > 0)
                    throw InputError(ErrorCode::MissingValue, formatLocation(place, key.line),
                                     fmt::format("the cell of {} is empty, and other scenarios have a return "
                                                 "at that date. Correct it, or write the file again.",
                                                 inQuotes(targets[k].name)));
                paths.row(0)[offsets[i]] = std::isnan(values[i]) ? 0 : values[i];
            }
            raw.series.push_back({targets[k].series, place + ", " + inQuotes(targets[k].name),
                                  targets[k].values, std::move(paths)});
        }
    }
    if (rows.isWide() && mapping.scenario.empty())
        std::iota(raw.numbers.begin(), raw.numbers.end(), 1);
    return raw;
}

} // namespace plumb
