#pragma once

#include "core/criteria/finding.h"
#include "ui/document/document.h"

namespace plumb {

/// Asks for a reviewer's decision on a finding of the current candidate.
void askForDecision(Document& document, const Finding& finding, QWidget* parent);
/// Asks why the current candidate is the chosen one.
void askForChoice(Document& document, QWidget* parent);

void askAndSaveMemo(const Document& document, QWidget* parent);
void verifyAndTell(const Document& document, QWidget* parent);

} // namespace plumb
