// Copies tables and pictures to the clipboard in forms that Excel and Word accept.
#pragma once

#include "core/text/table.h"

#include <QImage>

namespace plumb {

/// The Windows name of the RTF clipboard format, which Qt registers unchanged. Word prefers this format to
/// plain text, and Excel ignores it.
inline constexpr const char* kRichTextFormat = "Rich Text Format";

/// Copies the rows in `only`, or all rows if it is empty, at full precision for Excel and as RTF for Word.
void copyTable(const Table& table, const std::vector<int>& only = {});

/// Copies an image drawn at `scale` times its on-screen size, with a resolution that pastes it at that size.
void copyPicture(const QImage& picture, double scale);

} // namespace plumb
