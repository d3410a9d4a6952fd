#pragma once

#include "core/text/table.h"

#include <QTextCharFormat>
#include <QTextCursor>
#include <QTextTable>

namespace plumb {

/// The memo's type, in dots.
QTextCharFormat pageType(int size, bool bold = false, Table::Tone tone = Table::Tone::Plain);

/// Inserts the table at the end of the cursor's document. Its title and headers repeat on every page.
QTextTable* insertPageTable(QTextCursor& cursor, const Table& table, double width);

} // namespace plumb
