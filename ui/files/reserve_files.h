#pragma once

#include "ui/document/document.h"

#include <QString>

#include <string>

class QWidget;

namespace plumb {

// Contracts, their tables, the user's results and holdings. Each tells the user what it assumed, or what went
// wrong.

/// It takes the place of any contract of the same name.
void addContract(Document& document, const QString& file, QWidget* window);
void askAndAddContract(Document& document, QWidget* window);
void askAndSaveContract(const Contract& contract, QWidget* window);

// These change the current candidate's contract of that name.
void askForMortality(Document& document, const std::string& name, QWidget* window);
void askForPayments(Document& document, const std::string& name, QWidget* window);
void pastePayments(Document& document, const std::string& name, QWidget* window);

void askAndAttachResults(Document& document, QWidget* window);
void askForHoldings(Document& document, QWidget* window);

} // namespace plumb
