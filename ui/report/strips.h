// Lays out text and tables as horizontal strips, between which pages may break.
#pragma once

#include "core/report/page_table.h"

#include <QPainter>

#include <functional>
#include <memory>

namespace plumb {

/// A full-width band of a page that is never split. All lengths and font sizes are in 1/96 inch.
struct Strip {
    double height = 0;
    /// Paints with the origin at the strip's top left. It is empty for a gap, which never begins a page.
    std::function<void(QPainter&)> paint;
    /// If true, the layout avoids a page break after this strip.
    bool keepsWithNext = false;
    bool startsPage = false;
    /// If this strip begins a page, its table's header is repeated above it. Null outside tables.
    std::shared_ptr<const std::vector<Strip>> repeatedHeader;
};

using Strips = std::vector<Strip>;

inline constexpr double kStripWidth = 672;

struct TextStyle {
    int size = 12;
    bool bold = false;
    Table::Tone tone = Table::Tone::Plain;
};

QFont makeFont(const TextStyle& style);

Strip makeGap(double height, bool keepsWithNext = false);
/// Wraps plain text, which is never read as markup, and returns a strip for each line.
Strips layOutText(const std::string& text, const TextStyle& style, const QColor& background = {});
/// Returns a table's strips, marked so that no row is split unless it is very tall, and no page ends with the
/// header or begins with the last row.
Strips layOutTable(const PageTable& table);

} // namespace plumb
