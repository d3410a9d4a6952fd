// User actions that roll a project forward and compare it with earlier runs. Each shows its assumptions and
// errors in a message box.
#pragma once

#include "ui/document/document.h"

class QWidget;

namespace plumb {

/// Asks for the new date and replaces the document with next year's project. The caller must save it first.
void askAndRollForward(Document& document, QWidget* parent);

/// Asks for last year's project file, and stores snapshots of its runs for comparison.
void askAndCompareWithLastYear(Document& document, QWidget* parent);
/// Repeats `run` and stores its snapshot for comparison. Returns false if that failed or was canceled.
bool compareWithRun(Document& document, const PastRun& run, QWidget* parent);

} // namespace plumb
