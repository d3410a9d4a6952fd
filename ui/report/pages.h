#pragma once

#include "core/report/report.h"

#include <QTextCursor>
#include <QTextDocument>

#include <QPainter>
#include <QTextBlock>
#include <QTextCharFormat>
#include <vector>

namespace plumb {

/// The memo laid out on US Letter pages. Text goes in as text, so none of it is ever markup.
class Pages {
public:
    static constexpr int kDotsPerInch = 96;

    explicit Pages(const Report& report);

    int count() const { return m_count; }
    void paint(QPainter& painter, int page) const;

private:
    void addBlock(const std::string& text, const QTextCharFormat& style, int above, int below);
    void addSection(const Report::Section& section, int colour);
    void addCharts(const std::vector<ChartData>& charts, int colour);
    static void startNewPage(const QTextBlock& block);
    void layOut();
    double topOf(const QTextBlock& block) const;

    QTextDocument m_text;
    QTextCursor m_cursor{&m_text};
    QString m_footer;
    int m_count = 0;
    /// Of the sections.
    std::vector<QTextBlock> m_headings;
    /// Blocks that must not be the last thing on a page.
    std::vector<QTextBlock> m_openings;
};

} // namespace plumb
