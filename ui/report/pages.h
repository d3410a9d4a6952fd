// Lays the memo out on US Letter pages, and paints them.
#pragma once

#include "core/report/report.h"
#include "ui/report/pdf_bookmarks.h"
#include "ui/report/strips.h"

#include <QImage>

#include <map>

namespace plumb {

class MemoPages {
public:
    static constexpr int kDotsPerInch = 96;

    explicit MemoPages(const Report& report);
    MemoPages(const MemoPages&) = delete;
    MemoPages& operator=(const MemoPages&) = delete;

    int count() const { return static_cast<int>(m_pages.size()); }
    /// Paints a page, counted from 0, in units of 1/kDotsPerInch inch.
    void paint(QPainter& painter, int page) const;
    const std::vector<Bookmark>& bookmarks() const { return m_bookmarks; }

private:
    /// Appends the strips, which must not be empty, followed by a gap.
    void add(Strips strips, double gapBelow, bool keepsWithNext = false);
    void addCover(const Report& report);
    void addSection(const Report::Section& section, const std::string& heading, int color);
    void breakIntoPages();

    Strips m_strips;
    /// Maps the index of each section's first strip to the index of its bookmark.
    std::map<size_t, size_t> m_headings;
    std::vector<Bookmark> m_bookmarks;
    std::vector<Strips> m_pages;
    QString m_footer;
};

/// Draws a chart in the light theme at print resolution. `color` is the candidate's index in the palette.
QImage renderChart(const ChartData& chart, int color);

} // namespace plumb
