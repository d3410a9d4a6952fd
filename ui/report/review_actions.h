// The command that saves a review report from the window.
#pragma once

#include "ui/document/document.h"

class QWidget;

namespace plumb {

/// Asks which candidates to review and where to save the report, and then makes it.
void askAndSaveReviewReport(const Document& document, QWidget* parent);

} // namespace plumb
