#include "ui/files/data_files.h"

#include "ui/document/qt_text.h"
#include "ui/files/curve_dialog.h"
#include "ui/files/import_dialog.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"

#include <QFileInfo>

namespace plumb {
namespace {

bool holdsScenarios(const QString& path) {
    const QFileInfo file(path);
    if (file.isDir() || file.suffix().toLower() == "zip")
        return true;
    try {
        const ScenarioFiles files = inspectScenarios(pathOf(path));
        return !files.academyFiles.empty() || !files.mapping.scenario.empty();
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

void importCurve(Document& document, const QString& file, QWidget* window) {
    CurveDialog([file](const CurveReading& reading,
                       Notices& notices) { return readCurveFile(pathOf(file), reading, notices); },
                document, window)
        .exec();
}

void askAndImportCurve(Document& document, QWidget* window) {
    if (const QString file = askWhatToOpen(window, Document::tr("Import Curve or History"),
                                           Document::tr("Yields (*.csv *.txt *.xml *.xlsx)"));
        !file.isEmpty())
        importCurve(document, file, window);
}

void importScenarios(Document& document, const QString& path, QWidget* window) {
    const QFileInfo file(path);
    const bool oneOfMany =
        file.isFile() && academySeries(file.fileName().toStdString()) && file.suffix().toLower() != "zip";
    reportingErrors(window,
                    [&] { ImportDialog(oneOfMany ? file.absolutePath() : path, document, window).exec(); });
}

void askAndImportScenarios(Document& document, QWidget* window) {
    if (const QString file = askWhatToOpen(
            window, Document::tr("Import Scenarios: a table, a zip, or any one file of the Academy layout"),
            Document::tr("Scenarios (*.csv *.zip *.txt)"));
        !file.isEmpty())
        importScenarios(document, file, window);
}

void importData(Document& document, const QString& path, QWidget* window) {
    if (holdsScenarios(path))
        importScenarios(document, path, window);
    else
        importCurve(document, path, window);
}

} // namespace plumb
