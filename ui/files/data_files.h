#pragma once

#include "ui/files/import_dialog.h"

#include <QList>
#include <QUrl>

namespace plumb {

// Curves and scenarios on their way in. Each tells the user of whatever goes wrong.

void importCurve(Document& document, const QString& file, QWidget* window);
void askAndImportCurve(Document& document, QWidget* window);
/// A file of the Academy layout stands for its folder.
void importScenarios(Document& document, const QString& path, QWidget* window,
                     ImportAs role = ImportAs::Candidate);
void askAndImportScenarios(Document& document, QWidget* window, ImportAs role = ImportAs::Candidate);
/// A table, a workbook, a zip or a folder, as whichever of the two it is.
void importData(Document& document, const QString& path, QWidget* window);
/// The one file or folder that was dropped, or the folder whose scenario files were all dropped. Throws
/// InputError.
QString droppedPath(const QList<QUrl>& urls);

} // namespace plumb
