// User actions that open the import dialogs for yield curves and scenarios, and show errors in a message box.
#pragma once

#include "ui/files/import_dialog.h"

#include <QUrl>

namespace plumb {

void importCurve(Document& document, const QString& file, QWidget* window);
void askAndImportCurve(Document& document, QWidget* window);
/// Opens the import dialog for `path`. Choosing one file of the Academy layout imports its whole folder.
void importScenarios(Document& document, const QString& path, QWidget* window,
                     ImportAs role = ImportAs::Candidate);
void askAndImportScenarios(Document& document, QWidget* window, ImportAs role = ImportAs::Candidate);
/// Imports a zip, a folder, or a table or workbook that looks like scenarios as such, and all else as curves.
void importData(Document& document, const QString& path, QWidget* window);
/// Returns the single file or folder that was dropped, or the folder whose tables were all dropped together.
/// Throws InputError for any other drop.
QString droppedPath(const QList<QUrl>& urls);

} // namespace plumb
