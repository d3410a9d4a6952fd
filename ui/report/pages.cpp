#include "ui/report/pages.h"

#include "ui/charts/xy_chart.h"
#include "ui/document/qt_text.h"
#include "ui/report/page_table.h"
#include "ui/widgets/theme.h"

#include <QAbstractTextDocumentLayout>
#include <QPainter>
#include <QTextBlock>
#include <QTextBlockFormat>
#include <QTextFormat>
#include <QTextImageFormat>
#include <QTextTable>
#include <QUrl>
#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

constexpr QRectF kBody(72, 66, 672, 912);
constexpr int kBodyType = 12;
/// Room for a heading, a table's headers and a row or two.
constexpr double kLeastAfterOpening = 130;

} // namespace

Pages::Pages(const Report& report) : m_footer(qs(report.footer)) {
    const Theme::OnPaper light;
    m_text.setUndoRedoEnabled(false);
    m_text.setUseDesignMetrics(true);
    m_text.setDocumentMargin(0);
    m_text.setDefaultFont(pageType(kBodyType).font());

    m_cursor.beginEditBlock();
    addBlock(report.title, pageType(24, true), 70, 18);
    for (const std::string& warning : report.warnings)
        addBlock(warning, pageType(kBodyType + 1, true, Table::Tone::Fail), 0, 8);
    for (const std::string& line : report.summary)
        addBlock(line, pageType(kBodyType + 1), 0, 8);
    addBlock("", pageType(kBodyType), 0, 12);
    Table contents = tableOf("Contents", "Section", {"Page"});
    for (const Report::Section& section : report.sections)
        contents.addRow(fmt::format("{}. {}", contents.rows.size() + 1, section.title)).emplace_back();
    const QTextTable* const list = insertPageTable(m_cursor, contents, kBody.width());
    addBlock("Signature: ______________________________________        Date: ______________",
             pageType(kBodyType), 70, 4);
    addBlock(report.signatory, pageType(kBodyType, false, Table::Tone::Muted), 0, 0);
    for (const Report::Section& section : report.sections)
        addSection(section, report.colour);
    startNewPage(m_headings.front());
    m_cursor.endEditBlock();

    layOut();
    for (const QTextBlock& block : m_openings)
        if (std::fmod(topOf(block), kBody.height()) > kBody.height() - kLeastAfterOpening) {
            startNewPage(block);
            layOut();
        }
    for (int row = list->rows() - static_cast<int>(m_headings.size()); const QTextBlock& heading : m_headings)
        list->cellAt(row++, 1).firstCursorPosition().insertText(
            QString::number(1 + static_cast<int>(topOf(heading) / kBody.height())));
    layOut();
}

// All of it, since after a partial layout Qt leaves the text past the change undrawn.
void Pages::layOut() {
    m_text.setPageSize(kBody.size());
    m_count = m_text.pageCount();
}

double Pages::topOf(const QTextBlock& block) const {
    // Its first line, since a block may begin with its margin on the page before.
    const double top = m_text.documentLayout()->blockBoundingRect(block).top();
    return top + (block.layout()->lineCount() > 0 ? block.layout()->lineAt(0).y() : 0);
}

void Pages::startNewPage(const QTextBlock& block) {
    QTextCursor cursor(block);
    QTextBlockFormat format = cursor.blockFormat();
    format.setPageBreakPolicy(QTextFormat::PageBreak_AlwaysBefore);
    cursor.setBlockFormat(format);
}

void Pages::addBlock(const std::string& text, const QTextCharFormat& style, int above, int below) {
    QTextBlockFormat format;
    format.setTopMargin(above);
    format.setBottomMargin(below);
    m_cursor.insertBlock(format, style);
    m_cursor.insertText(qs(text), style);
}

void Pages::addSection(const Report::Section& section, int colour) {
    addBlock(fmt::format("{}. {}", m_headings.size() + 1, section.title), pageType(17, true), 18, 8);
    m_headings.push_back(m_cursor.block());
    m_openings.push_back(m_cursor.block());
    for (const std::string& paragraph : section.paragraphs)
        addBlock(paragraph, pageType(kBodyType), 0, 7);
    addCharts(section.charts, colour);
    for (const Table& table : section.tables) {
        addBlock(" ", pageType(2), 0, 0);
        m_openings.push_back(m_cursor.block());
        insertPageTable(m_cursor, table, kBody.width());
    }
}

void Pages::addCharts(const std::vector<ChartData>& charts, int colour) {
    constexpr QSize drawn(480, 330);
    for (size_t i = 0; i < charts.size(); ++i) {
        if (i % 2 == 0)
            addBlock("", pageType(kBodyType), 4, 4);
        XyChart chart;
        chart.draw(charts[i], colour);
        QTextImageFormat image;
        image.setName(QString("chart-%1").arg(m_cursor.position()));
        image.setWidth(kBody.width() / 2 - 1);
        image.setHeight(image.width() * drawn.height() / drawn.width());
        m_text.addResource(QTextDocument::ImageResource, QUrl(image.name()), chart.picture(drawn));
        m_cursor.insertImage(image);
    }
}

void Pages::paint(QPainter& painter, int page) const {
    const Theme::OnPaper light;
    QAbstractTextDocumentLayout::PaintContext context;
    context.clip = QRectF({0, page * kBody.height()}, kBody.size());
    painter.save();
    painter.translate(kBody.topLeft() - context.clip.topLeft());
    painter.setClipRect(context.clip);
    m_text.documentLayout()->draw(&painter, context);
    painter.restore();

    const QRectF foot(kBody.left(), kBody.bottom() + 22, kBody.width(), 20);
    painter.setFont(pageType(10).font());
    painter.setPen(theme().colours().muted);
    painter.drawText(foot, Qt::AlignLeft, m_footer);
    painter.drawText(foot, Qt::AlignRight, QString("Page %1 of %2").arg(page + 1).arg(count()));
}

} // namespace plumb
