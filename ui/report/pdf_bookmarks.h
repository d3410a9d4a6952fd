#pragma once

#include <QByteArray>
#include <QPdfWriter>
#include <QString>

#include <vector>

namespace plumb {

struct Bookmark {
    QString title;
    /// It goes under the last one that is not a part.
    bool isPart = false;
    /// From 0, and in inches from the page's top.
    int page = 0;
    double top = 0;
};

/// QPdfWriter makes no bookmarks, so they are appended to its US Letter pages as an update, as the format
/// allows.
QByteArray withBookmarks(QByteArray pdf, const std::vector<Bookmark>& bookmarks);

} // namespace plumb
