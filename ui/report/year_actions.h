#pragma once

#include "ui/document/document.h"

class QWidget;

namespace plumb {

// Each tells the user what it assumed, or what went wrong.

/// Asks for the new valuation date, and makes next year's project of this one, which must be saved.
void askAndRollForward(Document& document, QWidget* parent);

void askForLastYear(Document& document, QWidget* parent);
/// Returns whether it went through.
bool compareWithRun(Document& document, const PastRun& run, QWidget* parent);

} // namespace plumb
