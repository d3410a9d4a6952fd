#pragma once

#include "core/report/report.h"
#include "ui/report/pdf_bookmarks.h"
#include "ui/report/strips.h"

#include <QImage>
#include <QPainter>
#include <QString>

#include <map>
#include <string>
#include <vector>

namespace plumb {

/// The memo laid out on US Letter pages.
class Pages {
public:
    static constexpr int kDotsPerInch = 96;

    explicit Pages(const Report& report);
    Pages(const Pages&) = delete;
    Pages& operator=(const Pages&) = delete;

    int count() const { return static_cast<int>(m_pages.size()); }
    void paint(QPainter& painter, int page) const;
    /// One for each section.
    const std::vector<Bookmark>& bookmarks() const { return m_bookmarks; }

private:
    void add(Strips strips, double gapBelow, bool keepsWithNext = false);
    void addCover(const Report& report);
    void addSection(const Report::Section& section, const std::string& heading, int colour);
    void breakIntoPages();

    Strips m_strips;
    /// The bookmark of each strip that opens a section, by their places.
    std::map<size_t, size_t> m_headings;
    std::vector<Bookmark> m_bookmarks;
    std::vector<Strips> m_pages;
    QString m_footer;
};

/// With enough dots to print.
QImage pictureOf(const ChartData& chart, int colour);

} // namespace plumb
