// Small editors for the tolerances of curve shapes and of subsets.
#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace plumb {

/// Returns a new editor for the candidate's two tolerances that classify curves as flat or humped.
QWidget* shapeToleranceEditor(Document& document);

/// Returns a new editor for the project-wide limit on how far a subset may move a reserve.
QWidget* subsetToleranceEditor(Document& document);

} // namespace plumb
