// User actions that load, fit and save calibrations. Each shows its errors and notices in a message box.
#pragma once

#include "ui/document/document.h"

class QWidget;

namespace plumb {

/// Adds a preset or a TOML file as a candidate with the current one's start, size, seed and contracts, so
/// that the two can be compared. If the current one has no dated curve, the default start is used.
void addCalibration(Document& document, const QString& nameOrFile, QWidget* window);

/// Fits a model to the current candidate's imported scenarios and adds it as a candidate. Returns false if
/// the fit failed or was canceled.
bool addFittedCandidate(Document& document, QWidget* window);

void askAndImportCalibration(Document& document, QWidget* window);
void askAndExportCalibration(const Document& document, QWidget* window);

enum class RecoveryOutcome { Added, FitRequested, None };
/// Recovers the generator of the current candidate's files, and adds their replay as a candidate. If they
/// cannot be replayed, it says why and offers a fit to their percentiles.
RecoveryOutcome addReplayCandidate(Document& document, QWidget* window);

} // namespace plumb
