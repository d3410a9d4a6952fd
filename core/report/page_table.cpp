#include "core/report/page_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <sstream>

namespace plumb {

namespace {

double widestWord(const std::string& text, const TextMeasure& measure) {
    std::istringstream words(text);
    double widest = 0;
    for (std::string word; words >> word;)
        widest = std::max(widest, measure(word, true));
    return widest;
}

} // namespace

PageTable toPageTable(const Table& table) {
    using Use = Table::Column::Use;
    PageTable page{.title = table.title, .rows = std::vector<PageTable::Row>(table.rows.size())};
    for (size_t column = 0; column < table.columns.size(); ++column) {
        const Use use = table.columns[column].use;
        if (use == Use::Everywhere || use == Use::ScreenOnly)
            page.columns.push_back(table.columns[column]);
        for (size_t row = 0; row < table.rows.size(); ++row)
            if (use == Use::Aside)
                page.rows[row].aside = table.rows[row].at(column).text;
            else if (use != Use::ExportOnly)
                page.rows[row].cells.push_back(table.rows[row].at(column));
    }

    return page;
}

std::vector<PageTable> splitToFitPage(const Table& table) {
    // Word cannot open a table of more than 63 columns, and a page is full long before that.
    constexpr size_t kMaxValueColumns = 16;
    const PageTable whole = toPageTable(table);
    if (whole.columns.empty())
        return {};
    const size_t values = whole.columns.size() - 1;
    const size_t count = (values + kMaxValueColumns - 1) / kMaxValueColumns;
    if (count <= 1)
        return {whole};
    std::vector<PageTable> parts(count);
    for (size_t index = 0; index < count; ++index) {
        const auto share = [&](const auto& all) {
            std::vector kept{all.front()};
            for (size_t column = index * values / count; column < (index + 1) * values / count; ++column)
                kept.push_back(all[column + 1]);
            return kept;
        };
        PageTable& part = parts[index];
        part.title = fmt::format("{} (part {} of {})", whole.title, index + 1, count);
        part.columns = share(whole.columns);
        for (const PageTable::Row& row : whole.rows)
            part.rows.push_back({share(row.cells), index == 0 ? row.aside : ""});
    }
    return parts;
}

std::vector<double> columnWidths(const PageTable& table, double width, double padding,
                                 const TextMeasure& measure) {
    // A number or a word that is wider than its share of the page is wrapped.
    const double maxNumberWidth = width / 6, maxWordWidth = width / 8;
    std::vector<double> minimums, wanted;
    for (size_t column = 0; column < table.columns.size(); ++column) {
        const Table::Column& heading = table.columns[column];
        double cells = 0;
        for (const PageTable::Row& row : table.rows)
            cells = std::max(cells, measure(row.cells[column].text, false));
        const double cappedCells =
            std::min(cells, heading.kind == Table::Column::Kind::Numbers ? maxNumberWidth : maxWordWidth);
        minimums.push_back(padding +
                           std::max(cappedCells, std::min(maxWordWidth, widestWord(heading.title, measure))));
        wanted.push_back(padding +
                         std::max(heading.kind == Table::Column::Kind::Numbers ? cappedCells : cells,
                                  measure(heading.title, true)));
    }
    std::vector<double> widths(minimums.size());
    double total = kInfinity;
    for (int thousandths = 1000; thousandths >= 0 && total > width; --thousandths) {
        std::ranges::transform(minimums, wanted, widths.begin(), [&](double low, double high) {
            return std::max(low, std::min(high, width * thousandths / 1000));
        });
        total = std::accumulate(widths.begin(), widths.end(), 0.0);
    }
    for (double& each : widths)
        each = total > width ? each * width / total
                             : each + (width - total) / static_cast<double>(widths.size());
    return widths;
}

} // namespace plumb
