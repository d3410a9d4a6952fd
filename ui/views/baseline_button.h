// Controls that pin the current result as the baseline for comparisons, or unpin it.
#pragma once

#include "ui/document/document.h"

#include <QAction>

namespace plumb {

/// Returns a checkable action, owned by `parent`, that is checked while a baseline is pinned.
QAction* baselineAction(Document& document, QObject* parent);
QWidget* baselineButton(Document& document);

} // namespace plumb
