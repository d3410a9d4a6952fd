#include "ui/report/pages.h"

#include "core/text/algorithms.h"
#include "ui/charts/xy_chart.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/theme.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>

namespace plumb {

namespace {

constexpr QRectF kBody(72, 66, kStripWidth, 912);
constexpr int kBodyFontSize = 12;

Strip chartStrip(std::span<const ChartData> charts, int color) {
    constexpr double kWidth = kStripWidth / 2;
    constexpr double kHeight = kWidth * kChartHeight / kChartWidth;
    const auto pictures =
        transformed(charts, [&](const ChartData& chart) { return renderChart(chart, color); });
    return {kHeight, [pictures](QPainter& painter) {
                for (size_t index = 0; index < pictures.size(); ++index)
                    painter.drawImage(QRectF(kWidth * static_cast<double>(index), 0, kWidth, kHeight),
                                      pictures[index]);
            }};
}

/// Returns a line of the table of contents. The page number is read at painting time, once it is known.
Strip contentsLine(const Bookmark& bookmark) {
    constexpr QRectF kLine(0, 0, kStripWidth, 18);
    return {kLine.height(), [&bookmark, kLine](QPainter& painter) {
                painter.setFont(makeFont({kBodyFontSize - 1}));
                painter.setPen(theme().colors().text);
                painter.drawText(kLine, Qt::AlignLeft | Qt::AlignVCenter, bookmark.title);
                painter.drawText(kLine, Qt::AlignRight | Qt::AlignVCenter,
                                 QString::number(bookmark.page + 1));
                painter.fillRect(QRectF(0, kLine.height() - 0.6, kStripWidth, 0.6), theme().colors().grid);
            }};
}

double totalHeight(std::span<const Strip> strips) {
    return std::accumulate(strips.begin(), strips.end(), 0.0,
                           [](double sum, const Strip& strip) { return sum + strip.height; });
}

} // namespace

QImage renderChart(const ChartData& chart, int color) {
    const Theme::ScopedLightColors light;
    XyChart drawing;
    drawing.draw(chart, color);
    return drawing.renderImage({kChartWidth, kChartHeight});
}

MemoPages::MemoPages(const Report& report) : m_footer(toQString(report.footer)) {
    const Theme::ScopedLightColors light;
    int number = 0;
    for (const Report::Section& section : report.sections) {
        number += section.isSubsection ? 0 : 1;
        m_bookmarks.push_back(
            {toQString(section.isSubsection ? section.title : fmt::format("{}. {}", number, section.title)),
             section.isSubsection});
    }
    addCover(report);
    for (size_t index = 0; index < report.sections.size(); ++index)
        addSection(report.sections[index], m_bookmarks[index].title.toStdString(), report.color);
    breakIntoPages();
}

void MemoPages::add(Strips strips, double gapBelow, bool keepsWithNext) {
    strips.back().keepsWithNext = keepsWithNext;
    std::ranges::move(strips, std::back_inserter(m_strips));
    m_strips.push_back(makeGap(gapBelow, keepsWithNext));
}

void MemoPages::addCover(const Report& report) {
    if (report.hasCoverPage) {
        add(layOutText("", {kBodyFontSize}), 30);
        add(layOutText(report.company, {18, false, Table::Tone::Muted}), 6);
    }
    add(layOutText(report.title, {24, true}), 16);
    for (const std::string& warning : report.warnings)
        add(layOutText(warning, {kBodyFontSize + 1, true, Table::Tone::Fail}), 6);
    for (const std::string& line : report.subtitles)
        add(layOutText(line, {kBodyFontSize + 1}), 6);
    if (!report.hasCoverPage)
        return;
    m_strips.push_back(makeGap(16));
    add(layOutText("Contents", {kBodyFontSize + 1, true}), 4, true);
    for (const Bookmark& bookmark : m_bookmarks)
        if (!bookmark.isSubsection)
            m_strips.push_back(contentsLine(bookmark));
    m_strips.push_back(makeGap(50));
    add(layOutText(kSignatureLine, {kBodyFontSize}), 4, true);
    add(layOutText(report.signatory, {kBodyFontSize, false, Table::Tone::Muted}), 0);
}

void MemoPages::addSection(const Report::Section& section, const std::string& heading, int color) {
    m_strips.push_back(makeGap(section.isSubsection ? 6 : 14));
    Strips title = layOutText(heading, {section.isSubsection ? 14 : 17, true});
    title.front().startsPage = section.startsPage;
    m_headings.emplace(m_strips.size(), m_headings.size());
    add(std::move(title), section.isSubsection ? 4 : 7, true);
    for (const std::string& paragraph : section.paragraphs)
        add(layOutText(paragraph, {kBodyFontSize}), 7,
            !section.charts.empty() || section.introducesSubsections);
    for (const std::string& reminders : section.reminders)
        add(layOutText(reminders, {kBodyFontSize}, QColor(0xfff3d6)), 9);
    for (size_t first = 0; first < section.charts.size(); first += 2)
        add({chartStrip(
                std::span(section.charts).subspan(first, std::min<size_t>(2, section.charts.size() - first)),
                color)},
            6);
    for (const Table& table : section.tables)
        for (const PageTable& page : splitToFitPage(table)) {
            m_strips.push_back(makeGap(4, m_strips.back().keepsWithNext));
            add(layOutTable(page), 10);
        }
}

void MemoPages::breakIntoPages() {
    m_pages.emplace_back();
    for (size_t index = 0; index < m_strips.size(); ++index) {
        const Strip& strip = m_strips[index];
        size_t end = index + 1;
        // Within a run of strips that keep together, a page ends only where it must.
        while ((index == 0 || !m_strips[index - 1].keepsWithNext) && end < m_strips.size() &&
               m_strips[end - 1].keepsWithNext)
            ++end;
        const bool fits =
            totalHeight(m_pages.back()) + totalHeight(std::span(m_strips).subspan(index, end - index)) <=
            kBody.height();
        if (strip.paint && (strip.startsPage || !fits) && !m_pages.back().empty())
            m_pages.push_back(strip.repeatedHeader ? *strip.repeatedHeader : Strips());
        if (const auto heading = m_headings.find(index); heading != m_headings.end()) {
            m_bookmarks[heading->second].page = count() - 1;
            m_bookmarks[heading->second].inchesFromTop =
                (kBody.top() + totalHeight(m_pages.back())) / kDotsPerInch;
        }
        m_pages.back().push_back(strip);
    }
}

void MemoPages::paint(QPainter& painter, int page) const {
    const Theme::ScopedLightColors light;
    painter.save();
    painter.translate(kBody.topLeft());
    for (const Strip& strip : m_pages.at(static_cast<size_t>(page))) {
        if (strip.paint)
            strip.paint(painter);
        painter.translate(0, strip.height);
    }
    painter.restore();

    const QRectF foot(kBody.left(), kBody.bottom() + 22, kBody.width(), 20);
    painter.setFont(makeFont({10}));
    painter.setPen(theme().colors().muted);
    painter.drawText(foot, Qt::AlignLeft, m_footer);
    painter.drawText(foot, Qt::AlignRight, QString("Page %1 of %2").arg(page + 1).arg(count()));
}

} // namespace plumb
