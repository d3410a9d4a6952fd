#include "ui/report/page_table.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QFontMetricsF>
#include <QTextBlockFormat>
#include <QTextFrameFormat>
#include <QTextTable>
#include <QTextTableCell>
#include <QTextTableCellFormat>
#include <QTextTableFormat>

#include <algorithm>
#include <numeric>

namespace plumb {
namespace {

constexpr int kTableType = 10;
constexpr double kCellPadding = 3;

/// Figures and short words get the room that they need, and longer text shares the rest.
QList<QTextLength> columnWidths(const Table& table, const std::vector<size_t>& columns, double width) {
    const QFontMetricsF plain(pageType(kTableType).font()), bold(pageType(kTableType, true).font());
    std::vector<double> needs;
    for (const size_t column : columns) {
        double need = bold.horizontalAdvance(qs(table.columns[column].title));
        for (const auto& row : table.rows)
            need = std::max(need, plain.horizontalAdvance(qs(row.at(column).text)));
        needs.push_back(need + 2 * kCellPadding + 6);
    }
    const auto totalUpTo = [&](double most) {
        return std::accumulate(needs.begin(), needs.end(), 0.0,
                               [&](double sum, double need) { return sum + std::min(need, most); });
    };
    double most = width;
    while (totalUpTo(most) > width)
        most -= 1;
    QList<QTextLength> widths;
    for (const double need : needs)
        widths.emplace_back(QTextLength::PercentageLength, 100 * std::min(need, most) / totalUpTo(most));
    return widths;
}

void fillCell(QTextTableCell cell, const std::string& text, const QTextCharFormat& type, bool right,
              bool ruled) {
    QTextTableCellFormat format = cell.format().toTableCellFormat();
    format.setBottomBorder(ruled ? 0.5 : 0);
    format.setBottomBorderStyle(QTextFrameFormat::BorderStyle_Solid);
    format.setBottomBorderBrush(theme().colours().line);
    format.merge(type);
    cell.setFormat(format);
    QTextCursor cursor = cell.firstCursorPosition();
    QTextBlockFormat block;
    block.setAlignment(right ? Qt::AlignRight : Qt::AlignLeft);
    cursor.setBlockFormat(block);
    cursor.insertText(qs(text), type);
}

} // namespace

QTextCharFormat pageType(int size, bool bold, Table::Tone tone) {
    QFont font(QApplication::font().family());
    font.setPixelSize(size);
    font.setBold(bold);
    font.setHintingPreference(QFont::PreferNoHinting);
    // Ligatures and contextual forms would come out of the PDF as other letters.
    font.setStyleStrategy(QFont::PreferNoShaping);
    QTextCharFormat format;
    format.setFont(font);
    format.setForeground(theme().tone(tone));
    return format;
}

QTextTable* insertPageTable(QTextCursor& cursor, const Table& table, double width) {
    using Use = Table::Column::Use;
    std::vector<size_t> columns;
    for (size_t column = 0; column < table.columns.size(); ++column)
        if (table.columns[column].use == Use::Everywhere || table.columns[column].use == Use::ScreenOnly)
            columns.push_back(column);
    const auto asideAt = static_cast<size_t>(
        std::ranges::find(table.columns, Use::Aside, &Table::Column::use) - table.columns.begin());
    const auto hasAside = [&](const std::vector<Table::Cell>& row) {
        return asideAt < row.size() && !row[asideAt].text.empty();
    };
    const auto count = static_cast<int>(columns.size());
    constexpr int headers = 2;

    QTextTableFormat format;
    format.setBorder(0);
    format.setBorderCollapse(true);
    format.setCellSpacing(0);
    format.setCellPadding(kCellPadding);
    format.setTopMargin(6);
    format.setBottomMargin(4);
    format.setHeaderRowCount(headers);
    format.setWidth(QTextLength(QTextLength::PercentageLength, 100));
    format.setColumnWidthConstraints(columnWidths(table, columns, width));
    QTextTable* const grid = cursor.insertTable(
        headers + static_cast<int>(std::ssize(table.rows) + std::ranges::count_if(table.rows, hasAside)),
        count, format);

    grid->mergeCells(0, 0, 1, count);
    fillCell(grid->cellAt(0, 0), table.title, pageType(kTableType + 2, true), false, false);
    const auto isRight = [&](size_t column) {
        return table.columns[column].kind == Table::Column::Kind::Figures;
    };
    for (int place = 0; const size_t column : columns)
        fillCell(grid->cellAt(1, place++), table.columns[column].title,
                 pageType(kTableType, true, Table::Tone::Muted), isRight(column), true);
    int line = headers;
    for (const std::vector<Table::Cell>& row : table.rows) {
        for (int place = 0; const size_t column : columns)
            fillCell(grid->cellAt(line, place++), row[column].text,
                     pageType(kTableType, false, row[column].tone), isRight(column), !hasAside(row));
        if (hasAside(row)) {
            grid->mergeCells(++line, 1, 1, count - 1);
            fillCell(grid->cellAt(line, 0), "", pageType(kTableType), false, true);
            fillCell(grid->cellAt(line, 1), row[asideAt].text,
                     pageType(kTableType, false, Table::Tone::Muted), false, true);
        }
        ++line;
    }
    cursor.movePosition(QTextCursor::End);
    return grid;
}

} // namespace plumb
