#pragma once

#include "core/text/table.h"

#include <QImage>

#include <vector>

namespace plumb {

/// Windows' own name, which Qt registers as it stands. Word prefers it to plain text, and Excel passes it
/// over.
inline constexpr const char* kRichTextFormat = "Rich Text Format";

/// The given rows, or all of them: with every digit for a spreadsheet, and as a table for Word.
void copyTable(const Table& table, const std::vector<int>& only = {});

/// A picture drawn at `scale` times its size on the screen, marked so that it is pasted at that size.
void copyPicture(const QImage& picture, double scale);

} // namespace plumb
