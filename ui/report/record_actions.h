#pragma once

#include "core/criteria/finding.h"
#include "ui/document/document.h"

namespace plumb {

// A decision and a choice are tied to the run that was on screen when their form opened.

/// Asks for a reviewer's decision on a finding of the result that is shown.
void askForDecision(Document& document, const std::shared_ptr<const RunResult>& seen, const Finding& finding,
                    QWidget* parent);
/// Asks why the current candidate is the chosen one.
void askForChoice(Document& document, QWidget* parent);

void askAndSaveMemo(const Document& document, QWidget* parent);
void verifyAndTell(const Document& document, QWidget* parent);

} // namespace plumb
