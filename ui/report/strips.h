#pragma once

#include "core/report/page_table.h"

#include <QColor>
#include <QFont>
#include <QPainter>

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace plumb {

/// A piece of a page, as wide as its text, that is never split.
struct Strip {
    double height = 0;
    /// From its top left corner. Null for a gap, which never begins a page.
    std::function<void(QPainter&)> paint;
    /// Whether no page should end with it.
    bool keepsWithNext = false;
    bool startsPage = false;
    /// What a page that begins with it shows first: its table's header.
    std::shared_ptr<const std::vector<Strip>> repeated;
};

using Strips = std::vector<Strip>;

/// In dots, of which an inch has 96.
inline constexpr double kStripWidth = 672;

struct PageType {
    int size = 12;
    bool bold = false;
    Table::Tone tone = Table::Tone::Plain;
};

QFont fontOf(const PageType& type);

Strip gapOf(double height, bool keepsWithNext = false);
/// A strip for each line. Text goes in as text, so none of it is ever markup.
Strips stripsOfText(const std::string& text, const PageType& type, const QColor& background = {});
/// No row is split unless it is very tall, and no page ends with the header or begins with the last row.
Strips stripsOfTable(const PageTable& table);

} // namespace plumb
