#pragma once

#include "ui/document/document.h"

#include <QAction>

namespace plumb {

/// Pins the current result as the baseline, or lets it go.
QAction* baselineAction(Document& document, QObject* parent);
QWidget* baselineButton(Document& document);

} // namespace plumb
