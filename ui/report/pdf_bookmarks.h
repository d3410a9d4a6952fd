// Adds the outline (bookmarks) that QPdfWriter cannot write.
#pragma once

#include <QByteArray>
#include <QString>

#include <vector>

namespace plumb {

struct Bookmark {
    QString title;
    /// A subsection is nested under the last bookmark before it that is not a subsection.
    bool isSubsection = false;
    /// The index of the page, from 0.
    int page = 0;
    double inchesFromTop = 0;
};

/// Returns a copy of a PDF of US Letter pages that opens with these bookmarks shown, subsections collapsed.
QByteArray withBookmarks(const QByteArray& pdf, const std::vector<Bookmark>& bookmarks);

} // namespace plumb
