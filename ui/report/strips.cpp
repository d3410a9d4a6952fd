#include "ui/report/strips.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QFontMetricsF>
#include <QTextLayout>

#include <algorithm>

namespace plumb {

namespace {

constexpr int kTableFontSize = 10;
constexpr double kCellPadding = 3;
constexpr double kLineSpacing = 1.35;

/// Text that is wrapped within a column.
struct TextBlock {
    std::shared_ptr<QTextLayout> layout;
    double left;
    QColor color;
};

TextBlock wrapTextBlock(const std::string& text, const TextStyle& style, double left, double width,
                        Qt::Alignment alignment = Qt::AlignLeft) {
    const QString lines =
        toQString(text).remove('\r').replace('\t', "    ").replace('\n', QChar::LineSeparator);
    TextBlock block{std::make_shared<QTextLayout>(lines, makeFont(style)), left,
                    theme().toneColor(style.tone)};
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

/// Sets blocks side by side, and returns a strip for each line. Beyond `maxUnsplitLines`, only the first two
/// and the last two lines are kept together.
Strips layOutBlocks(const std::vector<TextBlock>& blocks, int size, int maxUnsplitLines,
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
                    painter.setPen(block.color);
                    block.layout->lineAt(line).draw(&painter, {block.left, 0});
                }
        };
        strips.push_back({height, paint,
                          line + 1 < lines && (lines <= maxUnsplitLines || line == 0 || line + 2 == lines)});
    }
    return strips;
}

void append(Strips& strips, Strips more, bool keepsWithNext) {
    more.back().keepsWithNext = keepsWithNext;
    std::ranges::move(more, std::back_inserter(strips));
}

Strip ruleStrip() {
    return {kCellPadding, [color = theme().colors().line](QPainter& painter) {
                painter.fillRect(QRectF(0, kCellPadding - 0.6, kStripWidth, 0.6), color);
            }};
}

Strips layOutRow(const PageTable& table, const std::vector<double>& widths, const PageTable::Row& row,
                 bool bold) {
    constexpr int kMaxUnsplitLines = 24;
    std::vector<TextBlock> blocks;
    double left = 0;
    for (size_t column = 0; column < widths.size(); ++column) {
        const bool isNumeric = table.columns[column].kind == Table::Column::Kind::Numbers;
        // A text column is set further in after a right-aligned numeric one.
        const double inset =
            !isNumeric && column > 0 && table.columns[column - 1].kind == Table::Column::Kind::Numbers
                ? 3 * kCellPadding
                : kCellPadding;
        blocks.push_back(wrapTextBlock(row.cells[column].text, {kTableFontSize, bold, row.cells[column].tone},
                                       left + inset, widths[column] - inset - kCellPadding,
                                       isNumeric ? Qt::AlignRight : Qt::AlignLeft));
        left += widths[column];
    }
    Strips strips{{kCellPadding, [](QPainter&) {}, true}};
    append(strips, layOutBlocks(blocks, kTableFontSize, kMaxUnsplitLines), true);
    if (const double inset = widths.front() + kCellPadding; !row.aside.empty())
        append(strips,
               layOutBlocks({wrapTextBlock(row.aside, {kTableFontSize, false, Table::Tone::Muted}, inset,
                                           kStripWidth - inset)},
                            kTableFontSize, kMaxUnsplitLines),
               true);
    strips.push_back(ruleStrip());
    return strips;
}

Strips layOutHeader(const PageTable& table, const std::vector<double>& widths, const std::string& title) {
    PageTable::Row headings;
    for (const Table::Column& column : table.columns)
        headings.cells.push_back({.text = column.title, .tone = Table::Tone::Muted});
    Strips strips;
    append(strips, layOutText(title, {kTableFontSize + 2, true}), true);
    append(strips, layOutRow(table, widths, headings, true), true);
    return strips;
}

} // namespace

QFont makeFont(const TextStyle& style) {
    QFont font(QApplication::font().family());
    font.setPixelSize(style.size);
    font.setBold(style.bold);
    font.setHintingPreference(QFont::PreferNoHinting);
    // Ligatures and contextual forms would come out of the PDF as other letters.
    font.setStyleStrategy(QFont::PreferNoShaping);
    return font;
}

Strip makeGap(double height, bool keepsWithNext) {
    return {height, nullptr, keepsWithNext};
}

Strips layOutText(const std::string& text, const TextStyle& style, const QColor& background) {
    return layOutBlocks({wrapTextBlock(text, style, 0, kStripWidth)}, style.size, 3, background);
}

Strips layOutTable(const PageTable& table) {
    constexpr size_t kMaxUnsplitRows = 12;
    const QFontMetricsF plain(makeFont({kTableFontSize})), bold(makeFont({kTableFontSize, true}));
    const std::vector<double> widths =
        columnWidths(table, kStripWidth, 4 * kCellPadding + 1, [&](const std::string& text, bool isBold) {
            return (isBold ? bold : plain).horizontalAdvance(toQString(text));
        });
    const auto repeatedHeader =
        std::make_shared<const Strips>(layOutHeader(table, widths, table.title + ", continued"));
    Strips strips = layOutHeader(table, widths, table.title);
    const auto isShort = [](const PageTable::Row& row) {
        return row.aside.empty() &&
               std::ranges::all_of(row.cells, [](const Table::Cell& cell) { return cell.text.size() < 80; });
    };
    const bool keptWhole = table.rows.size() <= kMaxUnsplitRows && std::ranges::all_of(table.rows, isShort);
    for (size_t row = 0; row < table.rows.size(); ++row) {
        Strips rowStrips = layOutRow(table, widths, table.rows[row], false);
        for (Strip& strip : rowStrips)
            strip.repeatedHeader = repeatedHeader;
        append(strips, std::move(rowStrips), keptWhole || row == 0 || row + 2 == table.rows.size());
    }
    strips.back().keepsWithNext = false;
    return strips;
}

} // namespace plumb
