#include "ui/report/strips.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QChar>
#include <QFontMetricsF>
#include <QRectF>
#include <QString>
#include <QTextLayout>
#include <QTextLine>
#include <QTextOption>

#include <algorithm>

namespace plumb {

namespace {

constexpr int kTableType = 10;
constexpr double kCellPadding = 3;
constexpr double kLineSpacing = 1.35;

/// Text that is wrapped within a column.
struct TextBlock {
    std::shared_ptr<QTextLayout> layout;
    double left;
    QColor colour;
};

TextBlock textBlockOf(const std::string& text, const PageType& type, double left, double width,
                      Qt::Alignment alignment = Qt::AlignLeft) {
    const QString lines = qs(text).remove('\r').replace('\t', "    ").replace('\n', QChar::LineSeparator);
    TextBlock block{std::make_shared<QTextLayout>(lines, fontOf(type)), left, theme().tone(type.tone)};
    QTextOption option(alignment);
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    option.setUseDesignMetrics(true);
    block.layout->setTextOption(option);
    block.layout->setCacheEnabled(true);
    block.layout->beginLayout();
    for (QTextLine line = block.layout->createLine(); line.isValid(); line = block.layout->createLine())
        line.setLineWidth(width);
    block.layout->endLayout();
    return block;
}

/// Blocks side by side, a strip for each line. Of many lines, only the first two and the last two are kept
/// together.
Strips stripsOfBlocks(const std::vector<TextBlock>& blocks, int size, int mostKeptWhole,
                      const QColor& background = {}) {
    int lines = 1;
    for (const TextBlock& block : blocks)
        lines = std::max(lines, block.layout->lineCount());
    const double height = kLineSpacing * size;
    Strips strips;
    for (int line = 0; line < lines; ++line) {
        const auto paint = [=](QPainter& painter) {
            if (background.isValid())
                painter.fillRect(QRectF(-4, 0, kStripWidth + 8, height + 0.5), background);
            for (const TextBlock& block : blocks)
                if (line < block.layout->lineCount()) {
                    painter.setPen(block.colour);
                    block.layout->lineAt(line).draw(&painter, {block.left, 0});
                }
        };
        strips.push_back(
            {height, paint, line + 1 < lines && (lines <= mostKeptWhole || line == 0 || line + 2 == lines)});
    }
    return strips;
}

void append(Strips& strips, Strips more, bool keepsWithNext) {
    more.back().keepsWithNext = keepsWithNext;
    std::ranges::move(more, std::back_inserter(strips));
}

Strip ruleStrip() {
    return {kCellPadding, [colour = theme().colours().line](QPainter& painter) {
                painter.fillRect(QRectF(0, kCellPadding - 0.6, kStripWidth, 0.6), colour);
            }};
}

Strips stripsOfRow(const PageTable& table, const std::vector<double>& widths, const PageTable::Row& row,
                   bool bold) {
    constexpr int kMostLinesUnsplit = 24;
    std::vector<TextBlock> blocks;
    double left = 0;
    for (size_t column = 0; column < widths.size(); ++column) {
        const bool isFigure = table.columns[column].kind == Table::Column::Kind::Figures;
        // Words stand clear of the figures before them.
        const double inset =
            !isFigure && column > 0 && table.columns[column - 1].kind == Table::Column::Kind::Figures
                ? 3 * kCellPadding
                : kCellPadding;
        blocks.push_back(textBlockOf(row.cells[column].text, {kTableType, bold, row.cells[column].tone},
                                     left + inset, widths[column] - inset - kCellPadding,
                                     isFigure ? Qt::AlignRight : Qt::AlignLeft));
        left += widths[column];
    }
    Strips strips{{kCellPadding, [](QPainter&) {}, true}};
    append(strips, stripsOfBlocks(blocks, kTableType, kMostLinesUnsplit), true);
    if (const double inset = widths.front() + kCellPadding; !row.aside.empty())
        append(strips,
               stripsOfBlocks({textBlockOf(row.aside, {kTableType, false, Table::Tone::Muted}, inset,
                                           kStripWidth - inset)},
                              kTableType, kMostLinesUnsplit),
               true);
    strips.push_back(ruleStrip());
    return strips;
}

Strips headerOf(const PageTable& table, const std::vector<double>& widths, const std::string& title) {
    PageTable::Row headings;
    for (const Table::Column& column : table.columns)
        headings.cells.push_back({.text = column.title, .tone = Table::Tone::Muted});
    Strips strips;
    append(strips, stripsOfText(title, {kTableType + 2, true}), true);
    append(strips, stripsOfRow(table, widths, headings, true), true);
    return strips;
}

} // namespace

QFont fontOf(const PageType& type) {
    QFont font(QApplication::font().family());
    font.setPixelSize(type.size);
    font.setBold(type.bold);
    font.setHintingPreference(QFont::PreferNoHinting);
    // Ligatures and contextual forms would come out of the PDF as other letters.
    font.setStyleStrategy(QFont::PreferNoShaping);
    return font;
}

Strip gapOf(double height, bool keepsWithNext) {
    return {height, nullptr, keepsWithNext};
}

Strips stripsOfText(const std::string& text, const PageType& type, const QColor& background) {
    return stripsOfBlocks({textBlockOf(text, type, 0, kStripWidth)}, type.size, 3, background);
}

Strips stripsOfTable(const PageTable& table) {
    constexpr size_t kMostKeptWhole = 12;
    const QFontMetricsF plain(fontOf({kTableType})), bold(fontOf({kTableType, true}));
    const std::vector<double> widths =
        columnWidths(table, kStripWidth, 4 * kCellPadding + 1, [&](const std::string& text, bool isBold) {
            return (isBold ? bold : plain).horizontalAdvance(qs(text));
        });
    const auto repeated =
        std::make_shared<const Strips>(headerOf(table, widths, table.title + ", continued"));
    Strips strips = headerOf(table, widths, table.title);
    const auto isShort = [](const PageTable::Row& row) {
        return row.aside.empty() &&
               std::ranges::all_of(row.cells, [](const Table::Cell& cell) { return cell.text.size() < 80; });
    };
    const bool keptWhole = table.rows.size() <= kMostKeptWhole && std::ranges::all_of(table.rows, isShort);
    for (size_t row = 0; row < table.rows.size(); ++row) {
        Strips ofRow = stripsOfRow(table, widths, table.rows[row], false);
        for (Strip& strip : ofRow)
            strip.repeated = repeated;
        append(strips, std::move(ofRow), keptWhole || row == 0 || row + 2 == table.rows.size());
    }
    strips.back().keepsWithNext = false;
    return strips;
}

} // namespace plumb
