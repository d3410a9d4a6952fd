// User actions that record decisions and the final choice, save the memo and verify stored runs.
#pragma once

#include "core/criteria/finding.h"
#include "ui/document/document.h"

namespace plumb {

// A decision and a choice are tied to the run that was on screen when their form opened.

/// Asks for and records a decision on a finding of `seen`. Shows an error unless `seen` is an up-to-date run.
void askForDecision(Document& document, const std::shared_ptr<const RunOutput>& seen, const Finding& finding,
                    QWidget* parent);
/// Asks for reasons and marks the current candidate as chosen. Shows an error unless its run is up to date.
void askForChoice(Document& document, QWidget* parent);

void askAndSaveMemo(const Document& document, QWidget* parent);
/// Reruns the project's stored runs, and shows in a message box whether they were reproduced.
void verifyAndShowOutcome(const Document& document, QWidget* parent);

} // namespace plumb
