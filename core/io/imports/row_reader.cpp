#include "core/io/imports/row_reader.h"

#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

int wholeNumber(double number, const std::string& place, int line, size_t column, const char* what,
                int highest) {
    if (const bool inRange = number >= 0 && number <= highest;
        !inRange || std::abs(number - std::round(number)) > 0.02)
        throw InputError(inRange ? ErrorCode::NotAnInteger : ErrorCode::OutOfRange,
                         formatLocation(place, line, column + 1),
                         fmt::format("{} must be a whole number from 0 to {}, and is {:.6g}. Check the "
                                     "column and its unit.",
                                     what, formatCount(highest), number));
    return static_cast<int>(std::lround(number));
}

std::vector<std::string> timeLabelsOf(const TableHead& head, const Mapping& mapping) {
    std::vector<std::string> labels;
    for (size_t column = 0; column < head.header.cells.size(); ++column)
        if (const std::string& heading = head.header.cells[column];
            mapping.shape == Mapping::Shape::Long && sameName(heading, mapping.time))
            return head.column(column);
        else if (mapping.shape == Mapping::Shape::Wide && isTimeLabel(heading))
            labels.push_back(heading);
    return labels;
}

/// Returns whether two columns of this kind can be summed, as a price return and an income return can.
bool isAdditive(Mapping::Kind kind) {
    return kind == Mapping::Kind::Return || kind == Mapping::Kind::PercentReturn;
}

/// Returns whether the labels are names, rather than numbers with or without a word before them.
bool areNames(const std::vector<std::string>& labels) {
    std::map<double, const std::string*> byNumber;
    return std::ranges::any_of(labels, [&](const std::string& label) {
        const auto number = numberInLabel(label);
        // A malformed cell among numbers is not a name; it is refused later, with its place.
        if (!number)
            return !isNumber(labels.front());
        return !isNumber(label) && *byNumber.try_emplace(*number, &label).first->second != label;
    });
}

} // namespace

RowReader::RowReader(const TableHead& head, const Mapping& mapping, std::optional<DateOrder> order,
                     std::string place)
    : m_header(head.header), m_mapping(mapping), m_place(std::move(place)),
      m_timeLabels(timeLabelsOf(head, mapping)), m_times(m_timeLabels, order) {
    const Row& header = head.header;
    if (!mapping.scenario.empty() || !isWide())
        m_scenarioColumn = columnNamed(mapping.scenario);
    m_named = m_scenarioColumn && areNames(head.column(*m_scenarioColumn));
    for (size_t column = 0; mapping.known && column < header.cells.size(); ++column)
        if (!head.isTextColumn(column) && column != m_scenarioColumn)
            m_checkedColumns.push_back(column);
    if (!mapping.seriesColumn.empty())
        m_seriesColumn = columnNamed(mapping.seriesColumn);
    if (!isWide())
        m_timeColumn = columnNamed(mapping.time);
    if (!isWide() && m_seriesColumn)
        m_valueColumns.emplace_back(columnNamed(mapping.value), 0);
    for (size_t column = 0; isWide() && column < header.cells.size(); ++column)
        if (const auto time = m_times.numberOf(header.cells[column]);
            time && column != m_scenarioColumn && column != m_seriesColumn)
            m_valueColumns.emplace_back(column, monthOf(*time, header.line, column));
    for (const Mapping::Column& column : mapping.columns) {
        if (column.series.empty())
            continue;
        const auto same = std::ranges::find(m_targets, column.series, &Mapping::Column::series);
        const auto target = static_cast<size_t>(same - m_targets.begin());
        if (same == m_targets.end())
            m_targets.push_back(column);
        else if (hasStreamPerSeries() || !isAdditive(column.values) || column.values != same->values ||
                 sameName(column.name, same->name))
            throw InputError(ErrorCode::Duplicate, formatLocation(m_place, header.line),
                             fmt::format("{} and {} both stand for {}. Keep one.", inQuotes(same->name),
                                         inQuotes(column.name), column.series));
        if (!hasStreamPerSeries())
            m_sources.push_back({columnNamed(column.name), target});
    }
    if (m_targets.empty() ||
        (isWide() && (m_valueColumns.empty() || (!m_seriesColumn && m_targets.size() > 1))))
        throw InputError(ErrorCode::MissingColumn, formatLocation(m_place, header.line),
                         "the mapping gives no series to read, or no way to "
                         "tell them apart. Choose a series for a column.");
}

size_t RowReader::columnNamed(const std::string& name) const {
    const size_t column = findColumn(m_header, std::bind_front(sameName, name));
    if (name.empty() || column == m_header.cells.size())
        throw InputError(
            ErrorCode::MissingColumn, formatLocation(m_place, m_header.line),
            name.empty()
                ? "the mapping does not say which columns hold the scenario and the time. Choose them."
                : fmt::format("there is no column {}. Correct the mapping.", inQuotes(name)));
    return column;
}

int RowReader::monthOf(double time, int line, size_t column) const {
    const bool calendar = m_times.areCalendarTimes();
    return wholeNumber(time * (calendar ? m_times.monthsPerUnit() : m_mapping.monthsPerUnit), m_place, line,
                       column, "the month", calendar ? 12 * 3000 : kMaxMonths);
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
    return static_cast<float>(number ? *number : parseCellValue(row, *m_scenarioColumn, m_place));
}

void RowReader::readCells(const Row& row, std::vector<float>& numbers, Mapping::Kind values) {
    if (m_timeColumn) {
        const auto time = m_times.numberOf(row.at(*m_timeColumn));
        if (!time && m_times.areDates())
            throw InputError(ErrorCode::NotADate, formatLocation(m_place, row.line, *m_timeColumn + 1),
                             inQuotes(row.at(*m_timeColumn)) + " is not a date like the others. Correct it.");
        numbers[*m_timeColumn] =
            static_cast<float>(time ? *time : parseCellValue(row, *m_timeColumn, m_place));
    }
    // There is no return into month 0, so its cell may be empty.
    const auto read = [&](size_t column, bool atStart, Mapping::Kind kind) {
        numbers[column] = atStart && isPeriodicReturn(kind) && row.at(column).empty()
                              ? std::numeric_limits<float>::quiet_NaN()
                              : static_cast<float>(parseCellValue(row, column, m_place, kind));
    };
    const bool atStart =
        m_timeColumn && (m_times.areCalendarTimes() ? row.at(*m_timeColumn) == m_timeLabels.front()
                                                    : numbers[*m_timeColumn] == 0);
    for (const size_t column : m_checkedColumns)
        if (!row.at(column).empty())
            parseCellValue(row, column, m_place);
    for (const Source& source : m_sources)
        read(source.column, atStart, m_targets[source.target].values);
    for (const auto& [column, month] : m_valueColumns)
        read(column,
             isWide() ? month == 0 || (m_times.areCalendarTimes() && month == m_valueColumns.front().second)
                      : atStart,
             values);
    if (m_scenarioColumn)
        numbers[*m_scenarioColumn] = numberOfScenario(row);
}

void RowReader::add(std::span<const float> numbers, int line, size_t target,
                    std::vector<ValueStream>& streams) const {
    // Labels are held as floats, which cannot represent every whole number much beyond this.
    constexpr int kMaxScenarioLabel = 16'000'000;
    ValueKey key{.scenario = line, .month = 0, .line = line};
    if (m_scenarioColumn)
        key.scenario = wholeNumber(numbers[*m_scenarioColumn], m_place, line, *m_scenarioColumn,
                                   "the scenario's number", kMaxScenarioLabel);
    if (m_timeColumn)
        key.month = monthOf(numbers[*m_timeColumn], line, *m_timeColumn);
    ValueStream& stream = streams[target];
    for (const auto& [column, month] : m_valueColumns) {
        stream.keys.push_back({key.scenario, key.month + month, line});
        stream.series[0].push_back(numbers[column]);
    }
    if (hasStreamPerSeries())
        return;
    stream.keys.push_back(key);
    for (std::vector<float>& series : stream.series)
        series.push_back(0);
    for (const Source& source : m_sources)
        stream.series[source.target].back() += numbers[source.column];
}

std::vector<ValueStream> RowReader::read(RowBatch& batch, std::set<std::string>& unmapped) {
    std::vector<ValueStream> streams(hasStreamPerSeries() ? m_targets.size() : 1);
    for (ValueStream& stream : streams)
        stream.series.resize(hasStreamPerSeries() ? 1 : m_targets.size());
    std::vector<float> numbers(m_header.cells.size());
    while (!batch.atEnd()) {
        const int line = batch.line();
        size_t target = 0;
        if (m_seriesColumn || m_named || (m_timeColumn && m_times.areDates()) ||
            !batch.tryNextNumbers(numbers)) {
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

} // namespace plumb
