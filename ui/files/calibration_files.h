#pragma once

#include "ui/document/document.h"

class QWidget;

namespace plumb {

/// Adds a preset or a TOML file as a candidate. It runs from the current candidate's start, size and seed,
/// so that the two can be compared.
void addCalibration(Document& document, const QString& nameOrFile, QWidget* window);

/// Fits a model to the current candidate's files, and adds it. Returns whether it did.
bool addImitation(Document& document, QWidget* window);

void askAndImportCalibration(Document& document, QWidget* window);
void askAndExportCalibration(const Document& document, QWidget* window);

} // namespace plumb
