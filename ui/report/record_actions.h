// User actions that record decisions and the final choice, save the memo and verify stored runs.
#pragma once

#include "core/criteria/finding.h"
#include "ui/document/document.h"

namespace plumb {

// A decision and a choice are tied to the run that was on screen when their form opened.

/// Asks for a reviewer's decision on a finding of `seen`, the displayed result, and records it.
void askForDecision(Document& document, const std::shared_ptr<const RunOutput>& seen, const Finding& finding,
                    QWidget* parent);
/// Asks for the purpose and rationale, and marks the current candidate as chosen.
void askForChoice(Document& document, QWidget* parent);

void askAndSaveMemo(const Document& document, QWidget* parent);
/// Reruns the project's stored runs, and shows in a message box whether they were reproduced.
void verifyAndShowOutcome(const Document& document, QWidget* parent);

} // namespace plumb
