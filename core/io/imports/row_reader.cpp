#include "core/io/imports/row_reader.h"

#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

bool isSummaryLabel(const std::string& label) {
    return contains(std::array{"mean", "average", "avg", "median", "total", "sum", "min", "max", "minimum",
                               "maximum", "stdev", "stddev"},
                    normalizedName(label));
}

/// Returns whether the labels are names, rather than numbers with or without a word before them.
bool areNames(std::vector<std::string> labels, bool isGrid) {
    std::erase_if(labels, isSummaryLabel);
    std::map<double, const std::string*> byNumber;
    return std::ranges::any_of(labels, [&](const std::string& label) {
        const auto number = numberInLabel(label);
        // In a long table, a malformed cell among numbers is not a name, and is refused later.
        if (!number)
            return isGrid || !isNumber(labels.front());
        return !isNumber(label) && *byNumber.try_emplace(*number, &label).first->second != label;
    });
}

int wholeScenario(double number, const std::string& place, int line, size_t column) {
    constexpr int kHighest = kMaxFirstScenario + kMaxScenarios;
    if (number < 0 || number > kHighest || number != std::round(number))
        throw InputError(
            ErrorCode::NotAnInteger, formatLocation(place, line, column + 1),
            "a scenario's number must be a whole number from 0 to {}, and is {:.6g}. Check the column.",
            formatCount(kHighest), number);
    return static_cast<int>(number);
}

} // namespace

RowReader::RowReader(const TableHead& head, const Mapping& mapping, const GridFrame* frame,
                     std::optional<DateOrder> order, std::string place)
    : m_header(head.header), m_place(std::move(place)), m_isGrid(frame != nullptr),
      m_minWidth(frame != nullptr ? frame->end : m_header.cells.size()),
      m_maxWidth(frame != nullptr ? frame->width : m_minWidth) {
    const bool isLong = frame == nullptr && mapping.shape == Mapping::Shape::Long;
    if (frame != nullptr && frame->labeled &&
        (!frame->timeDown || isTimeLabel(head.rows[0].at(frame->labels))))
        (frame->timeDown ? timeColumn : scenarioColumn) = frame->labels;
    if (frame == nullptr && (isLong || !mapping.scenario.empty()))
        scenarioColumn = columnNamed(mapping.scenario);
    if (isLong)
        timeColumn = columnNamed(mapping.time);
    if (frame == nullptr && !mapping.seriesColumn.empty())
        seriesColumn = columnNamed(mapping.seriesColumn);
    hasNames = scenarioColumn && areNames(head.column(*scenarioColumn), m_isGrid);
    if (timeColumn)
        times = TimeLabels(timeLabels = head.column(*timeColumn), order);
    for (const Mapping::Column& column : mapping.columns)
        if (!column.series.empty())
            addTarget(column, isLong && !seriesColumn);
    std::vector<size_t> across;
    for (size_t column = 0; column < m_minWidth; ++column)
        if (column == scenarioColumn || column == seriesColumn || column == timeColumn)
            continue;
        else if (frame != nullptr ? column >= frame->first : !isLong && isTimeLabel(m_header.at(column)))
            across.push_back(column);
        else if (mapping.known && frame == nullptr && !head.isTextColumn(column))
            m_checkedColumns.push_back(column);
    if (isLong && seriesColumn)
        valueSlots.push_back({{columnNamed(mapping.value)}});
    else if (!isLong)
        addSlots(across, frame != nullptr && frame->timeDown, order);
    if (targets.empty() || (!isLong && !seriesColumn && targets.size() > 1))
        throw InputError(ErrorCode::MissingColumn, formatLocation(m_place, m_header.line),
                         "the mapping gives no series to read, or no way to tell them apart. Choose a series "
                         "for a column.");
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

void RowReader::addTarget(const Mapping::Column& column, bool hasOwnColumn) {
    const Mapping::Column* same = findBy(targets, column.series, &Mapping::Column::series);
    if (same == nullptr) {
        if (hasOwnColumn)
            valueSlots.push_back({{columnNamed(column.name)}, {.target = static_cast<int>(targets.size())}});
        return targets.push_back(column);
    }
    // Only returns can be added up, as a price return and an income return are.
    if (!hasOwnColumn || !isSimpleReturn(column.values) || column.values != same->values ||
        sameName(column.name, same->name))
        throw InputError(ErrorCode::Duplicate, formatLocation(m_place, m_header.line),
                         "{} and {} both stand for {}. Keep one.", inQuotes(same->name),
                         inQuotes(column.name), column.series);
    valueSlots[static_cast<size_t>(same - targets.data())].columns.push_back(columnNamed(column.name));
}

void RowReader::addSlots(const std::vector<size_t>& columns, bool areScenarios,
                         std::optional<DateOrder> order) {
    const auto headings = transformed(columns, [&](size_t column) { return m_header.at(column); });
    const bool labeled =
        !headings.empty() && (areScenarios ? !m_header.cells.empty() : isTimeLabel(headings.front()));
    if (labeled && areScenarios)
        hasNames = areNames(headings, true);
    else if (labeled)
        times = TimeLabels(timeLabels = headings, order);
    for (const size_t column : columns)
        if (const auto position = static_cast<double>(valueSlots.size()); !areScenarios)
            valueSlots.push_back(
                {{column}, {.time = static_cast<float>(labeled ? timeIn(m_header, column) : position)}});
        else if (isSummaryLabel(m_header.at(column)))
            summaries.insert(m_header.at(column));
        else
            valueSlots.push_back({{column},
                                  {wholeScenario(labeled ? scenarioIn(m_header, column) : position + 1,
                                                 m_place, m_header.line, column)}});
}

double RowReader::scenarioIn(const Row& row, size_t column) {
    const std::string& label = row.at(column);
    // In a grid, each row or column is another scenario, whatever its name.
    if (hasNames && (m_isGrid || !label.empty())) {
        const auto [entry, isNew] = m_numbersByName.try_emplace(label, static_cast<int>(names.size()) + 1);
        if (isNew || m_isGrid)
            names.push_back(label);
        return m_isGrid ? static_cast<double>(names.size()) : entry->second;
    }
    const auto number = numberInLabel(label);
    return number ? *number : parseCellValue(row, column, m_place);
}

double RowReader::timeIn(const Row& row, size_t column) const {
    const auto time = times.numberOf(row.at(column));
    if (!time && times.areDates())
        throw InputError(ErrorCode::NotADate, formatLocation(m_place, row.line, column + 1),
                         "{} is not a date with a year. Write dates as 2024-12-31.",
                         inQuotes(row.at(column)));
    return time ? std::clamp(*time, -1e9, 1e9) : parseCellValue(row, column, m_place);
}

bool RowReader::readCells(const Row& row, std::vector<double>& numbers, RowKey& key,
                          std::set<std::string>& skipped) {
    if (row.cells.empty())
        return false;
    checkWidth(row, row.cells.size() > m_minWidth ? m_maxWidth : m_minWidth, m_place);
    while (seriesColumn && key.target < std::ssize(targets) &&
           !sameName(targets[static_cast<size_t>(key.target)].name, row.at(*seriesColumn)))
        ++key.target;
    if (key.target == std::ssize(targets) ||
        (scenarioColumn && !isNumber(row.at(*scenarioColumn)) && isSummaryLabel(row.at(*scenarioColumn)))) {
        skipped.insert(row.at((key.target == std::ssize(targets) ? seriesColumn : scenarioColumn).value()));
        return false;
    }
    if (timeColumn)
        numbers[*timeColumn] = timeIn(row, *timeColumn);
    for (const size_t column : m_checkedColumns)
        if (!row.at(column).empty())
            parseCellValue(row, column, m_place);
    for (const ValueSlot& slot : valueSlots)
        for (const Mapping::Kind kind =
                 targets[static_cast<size_t>(key.target) + static_cast<size_t>(slot.key.target)].values;
             const size_t column : slot.columns)
            numbers[column] = isPeriodicReturn(kind) && row.at(column).empty()
                                  ? kUndefined
                                  : parseCellValue(row, column, m_place, kind);
    if (scenarioColumn)
        numbers[*scenarioColumn] = scenarioIn(row, *scenarioColumn);
    return true;
}

ParsedRows RowReader::read(RowBatch& batch) {
    ParsedRows rows{.values = std::vector<std::vector<float>>(valueSlots.size()),
                    .remainders = std::vector<std::vector<float>>(keepsRemainders ? valueSlots.size() : 0)};
    const auto resizeValues = [&](size_t count) {
        for (std::vector<float>& values : rows.values)
            values.resize(count);
    };
    resizeValues(std::min(batch.lineCount(), batch.bytes() / (m_minWidth + 1)));
    std::vector<std::pair<size_t, size_t>> terms;
    for (size_t slot = 0; slot < valueSlots.size(); ++slot)
        for (const size_t column : valueSlots[slot].columns)
            terms.emplace_back(slot, column);
    const bool onlyNumbers =
        !seriesColumn && !(scenarioColumn && hasNames) && !(timeColumn && times.areDates());
    for (std::vector<double> numbers(m_maxWidth); !batch.atEnd();) {
        RowKey key{.line = batch.line()};
        if (!(onlyNumbers && batch.tryNextNumbers(numbers)) &&
            !readCells(batch.nextRow(), numbers, key, rows.skipped))
            continue;
        key.scenario =
            scenarioColumn ? wholeScenario(numbers[*scenarioColumn], m_place, key.line, *scenarioColumn) : 0;
        key.time = timeColumn ? static_cast<float>(numbers[*timeColumn]) : 0;
        rows.keys.push_back(key);
        const size_t row = rows.keys.size() - 1;
        if (row == rows.values.front().size())
            resizeValues(2 * row + 1);
        for (const auto& [slot, column] : terms)
            rows.values[slot][row] += static_cast<float>(numbers[column]);
        for (size_t slot = 0; slot < rows.remainders.size(); ++slot)
            rows.remainders[slot].push_back(
                static_cast<float>(numbers[valueSlots[slot].columns[0]] - rows.values[slot][row]));
    }
    resizeValues(rows.keys.size());
    return rows;
}

} // namespace plumb
