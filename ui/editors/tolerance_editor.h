#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace plumb {

/// The two tolerances by which curve shapes are told apart.
QWidget* toleranceEditor(Document& document);

} // namespace plumb
