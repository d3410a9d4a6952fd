#include "core/io/proposals/table_head.h"

#include "core/text/algorithms.h"

namespace plumb {
namespace {

bool isNumberOrDate(const std::string& cell) {
    return isNumber(cell) || parseWrittenDate(cell);
}

bool isHeader(const Row& row, const Row& next) {
    if (std::ranges::none_of(row.cells, isNumber))
        return true;
    // A first cell that the next row repeats is a scenario's name or a fund's base, unless it starts a count.
    if (const std::string& first = row.cells.front();
        !first.empty() && first == next.at(0) && (!isNumber(first) || numberInLabel(first) > 1))
        return false;
    if (isCountingSequence(row.cells))
        return true;
    // Headings may be numbers, as tenors are. A word above a number or a date then identifies the header.
    return !row.cells.front().empty() && !isNumberOrDate(row.cells.front()) &&
           (isNumberOrDate(next.at(0)) ||
            (isScenarioHeading(row.cells.front()) && !numberInLabel(row.cells.front())));
}

/// Returns the index of the header if `score` finds one.
std::optional<size_t> findScoredHeader(const std::vector<Row>& rows, const HeaderScore& score) {
    const auto scoreAt = [&](size_t index) {
        return score(rows[index], index + 1 < rows.size() ? rows[index + 1] : Row());
    };
    size_t best = 0;
    for (size_t index = 1; index < std::min(rows.size(), kMaxTitleRows); ++index)
        best = scoreAt(index) > scoreAt(best) ? index : best;
    if (scoreAt(best) == 0)
        return std::nullopt;
    // Headings may take several rows, of which the last is nearest to the data.
    while (best + 2 < rows.size() && best < kMaxTitleRows && countNumbers(rows[best + 1]) == 0 &&
           !isUnitsRow(rows[best + 1]) && countFilled(rows[best + 1]) > 1 &&
           (scoreAt(best + 1) > 0 || firstFilledColumn(rows[best + 1]) > firstFilledColumn(rows[best])))
        ++best;
    return best;
}

TableHead splitAfterTitles(std::vector<Row> rows, size_t titles, bool hasHeader) {
    const auto top = rows.begin() + static_cast<std::ptrdiff_t>(titles);
    TableHead head{.titles = {rows.begin(), top}, .header = hasHeader ? *top : Row()};
    rows.erase(rows.begin(), top + (hasHeader ? 1 : 0));
    head.rows = std::move(rows);
    return head;
}

} // namespace

TableHead splitHeadAt(std::vector<Row> rows, int headerLine) {
    const auto titles =
        static_cast<size_t>(std::ranges::lower_bound(rows, headerLine, {}, &Row::line) - rows.begin());
    const bool hasHeader = titles < rows.size() && rows[titles].line == headerLine;
    return splitAfterTitles(std::move(rows), titles, hasHeader);
}

TableHead splitHead(std::vector<Row> rows, const HeaderScore& score) {
    if (rows.empty())
        return {};
    if (const auto header = score ? findScoredHeader(rows, score) : std::nullopt)
        return splitAfterTitles(std::move(rows), *header, true);
    // A title row is narrower than the table, or is followed by another row of words.
    std::vector<size_t> widths = transformed(rows, countFilled);
    std::ranges::sort(widths);
    const size_t typical = widths[widths.size() * 3 / 4];
    const auto isTitle = [&](size_t index) {
        const Row &row = rows[index], &next = rows[index + 1];
        if (countFilled(row) == 1 && typical > 1)
            return true;
        const bool nextIsHeader = index + 2 < rows.size() && countFilled(next) >= countFilled(row) &&
                                  isHeader(next, rows[index + 2]);
        const bool allNumbers = std::ranges::all_of(
            row.cells, [](const std::string& cell) { return cell.empty() || isNumber(cell); });
        return !allNumbers &&
               (2 * countFilled(row) < typical || (nextIsHeader && !isCountingSequence(row.cells)) ||
                (countFilled(row) + 1 < typical && std::ranges::none_of(row.cells, isNumber)));
    };
    size_t top = 0;
    while (top + 1 < rows.size() && top < 30 && isTitle(top))
        ++top;
    const bool hasHeader =
        top + 1 < rows.size() ? isHeader(rows[top], rows[top + 1]) : countNumbers(rows[top]) == 0;
    return splitAfterTitles(std::move(rows), top, hasHeader);
}

TableHead readHead(DelimitedReader& reader, size_t maxCells) {
    constexpr size_t kMinHeadRows = 40;
    std::vector<Row> rows;
    for (size_t cells = 0; cells < maxCells || rows.size() < kMinHeadRows; cells += rows.back().width) {
        std::optional<Row> row = reader.nextRow();
        if (!row)
            break;
        rows.push_back(*std::move(row));
    }
    return splitHead(std::move(rows));
}

} // namespace plumb
