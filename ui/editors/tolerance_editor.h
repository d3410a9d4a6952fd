#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace plumb {

/// The two tolerances by which curve shapes are told apart.
QWidget* toleranceEditor(Document& document);

/// How far a subset may move a reserve. It is the project's, not a candidate's.
QWidget* subsetToleranceEditor(Document& document);

} // namespace plumb
