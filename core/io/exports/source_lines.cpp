#include "core/io/exports/source_lines.h"

#include "core/compute/hash.h"
#include "core/io/imports/row_reader.h"
#include "core/text/words.h"

#include <set>
#include <utility>

namespace plumb {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

std::string_view cellText(std::string_view row, size_t column, char delimiter) {
    for (; column > 0; --column)
        row.remove_prefix(std::min(row.size(), firstCellText(row, delimiter).size() + 1));
    return firstCellText(row, delimiter);
}

/// Returns the cell's text without spaces and quotation marks.
std::string bareCell(std::string_view row, size_t column, char delimiter) {
    std::string cell(cellText(row, column, delimiter));
    std::erase(cell, '"');
    return std::string(trimmed(cell));
}

/// Appends the row's kept cells and its line break. Any `number` takes the place of
/// the cell in `numberColumn`.
void appendCells(std::string& text, std::string_view row, char delimiter, const std::vector<bool>& kept,
                 size_t numberColumn, std::optional<int> number) {
    bool isFirst = true;
    for (size_t column = 0;; ++column) {
        const std::string_view cell = firstCellText(row, delimiter);
        if (column < kept.size() && kept[column]) {
            text.append(std::exchange(isFirst, false) ? 0 : 1, delimiter);
            text += number && column == numberColumn ? std::string_view(std::to_string(*number)) : cell;
        }
        if (row.remove_prefix(cell.size()); !row.starts_with(delimiter))
            break;
        row.remove_prefix(1);
    }
    text += row;
}

/// Decides which data rows are copied.
class RowFilter {
public:
    RowFilter(const KeyedTable& source, const ImportedSet& imported, const LineSelection& selection)
        : m_source(source), m_selection(selection),
          m_times(source.head.column(source.timeColumn), std::nullopt),
          m_keepsAllMonths(selection.months == imported.months),
          m_hasNames(
              RowReader(source.head, source.mapping, nullptr, std::nullopt, source.file.name).hasNames) {
        // The file may count its times in any unit, so the last time is found from the first two.
        std::set<double> times;
        for (const std::string& label : source.head.column(source.timeColumn))
            if (const auto time = m_times.numberOf(label))
                times.insert(*time);
        const bool countsMonths = times.size() < 2 || m_times.areDates();
        const double perStep =
            countsMonths ? imported.step
                         : std::min<double>(imported.step, *std::next(times.begin()) - *times.begin());
        const double timeZero = m_times.areCalendarTimes() ? *times.begin() : 0;
        m_lastTime = timeZero + (static_cast<double>(selection.months) / imported.step + 0.5) * perStep;
    }

    /// Returns the position from 1 of the row's scenario in the selection, or nothing if the row is left out.
    std::optional<int> positionOf(std::string_view row, char delimiter) {
        if (const std::string_view cell = cellText(row, m_source.scenarioColumn, delimiter);
            cell != m_lastCell) {
            m_lastCell = cell;
            const std::string label = bareCell(row, m_source.scenarioColumn, delimiter);
            double number = numberInLabel(label).value_or(parseCell(label).value_or(Quantity{-1}).number);
            // The import numbered named scenarios in the order in which they appear.
            if (m_hasNames && !label.empty())
                number = m_names.try_emplace(label, m_names.size() + 1).first->second;
            const auto found = std::ranges::lower_bound(m_selection.numbers, number);
            m_position = found != m_selection.numbers.end() && *found == number
                             ? static_cast<int>(found - m_selection.numbers.begin()) + 1
                             : 0;
        }
        if (m_position == 0 || (!m_keepsAllMonths &&
                                m_times.numberOf(bareCell(row, m_source.timeColumn, delimiter)) > m_lastTime))
            return std::nullopt;
        return m_position;
    }

private:
    const KeyedTable& m_source;
    const LineSelection& m_selection;
    TimeLabels m_times;
    bool m_keepsAllMonths;
    bool m_hasNames;
    std::map<std::string, int> m_names;
    double m_lastTime = 0;
    std::string m_lastCell;
    int m_position = 0;
};

} // namespace

std::vector<std::string> sourceTableNames(const ImportedSet& imported) {
    std::vector<std::string> names;
    for (const auto& file : fileChecksums(imported))
        if (hasTableExtension(file.first))
            names.push_back(file.first);
    // The picking file is listed last.
    if (names.size() > 1 && (!imported.picking.significance.empty() || !imported.picking.wealth.empty()))
        names.pop_back();
    return names;
}

std::vector<ExportColumn> sourceColumns(const KeyedTable& source) {
    std::vector<ExportColumn> columns;
    for (const std::string& heading : source.head.header.cells) {
        ExportColumn& column = columns.emplace_back(ExportColumn{heading});
        // A Price or Income column feeds the fund's total first, and then a series of its own.
        for (const Mapping::Column& mapped : source.mapping.columns)
            if (mapped.name == heading)
                column.series = mapped.series;
    }
    columns.at(source.scenarioColumn).series = "scenario";
    columns.at(source.timeColumn).series = "month";
    return columns;
}

void copySourceLines(const KeyedTable& source, const ImportedSet& imported, const LineSelection& selection,
                     const std::function<void(std::string_view)>& write, const Job& job) {

    // The decoder drops a byte-order mark.
    if (std::string start(kByteOrderMark.size(), '\0');
        source.file.open().read(start.data(), start.size()) > 0 && start == kByteOrderMark)
        write(start);
    Hasher hasher;
    ByteSource bytes = observed(source.file.open(), [&](std::string_view piece) { hasher.add(piece); });
    DelimitedReader reader(withProgress(readAhead(std::move(bytes)), job));
    RowFilter filter(source, imported, selection);
    const bool keepsAllColumns = !contains(selection.columns, false);
    while (std::optional<RowBatch> batch = reader.nextBatch()) {
        std::string text;
        while (!batch->atEnd()) {
            const int afterHeader = batch->line() - source.head.header.line;
            const std::string_view row = batch->nextRowText();
            const std::optional<int> position =
                afterHeader > 0 ? filter.positionOf(row, reader.delimiter()) : std::nullopt;
            if (afterHeader > 0 && !position)
                continue;
            if (afterHeader < 0 || (keepsAllColumns && !(position && selection.renumbers)))
                text += row;
            else
                appendCells(text, row, reader.delimiter(), selection.columns, source.scenarioColumn,
                            selection.renumbers ? position : std::nullopt);
        }
        write(text);
    }
    if (hasher.result() != imported.sourceHash)
        throw InputError(ErrorCode::InconsistentData, reader.place(),
                         "this is not the file that was imported from {}, or it has been changed since. "
                         "Nothing was exported. Choose the original file, or import this one.",
                         imported.source);
}

} // namespace plumb
