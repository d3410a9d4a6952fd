#include "ui/files/calibration_files.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/dialogs.h"

namespace plumb {

void addCalibration(Document& document, const QString& nameOrFile, QWidget* window) {
    Notices notices;
    const bool added = reportingErrors(window, [&] {
        RunRequest request = requestFor(loadCalibration(nameOrFile.toStdString(), notices));
        request.simulation = document.request().simulation;
        request.simulation.parameters = request.calibration.values;
        if (Start& start = request.simulation.start; start.quoted.filled[kLong])
            start = defaultStart();
        else if (document.request().imported)
            start.source = StartSource::Typed;
        document.addCandidate(request.calibration.name, request);
    });
    if (added && !notices.empty())
        tell(window, qs(notices.front()), false);
}

void askAndImportCalibration(Document& document, QWidget* window) {
    const QString file =
        askWhatToOpen(window, Document::tr("Import Calibration"), Document::tr("Calibrations (*.toml)"));
    if (!file.isEmpty())
        addCalibration(document, file, window);
}

void askAndExportCalibration(const Document& document, QWidget* window) {
    const Document::Entry& entry = document.current();
    if (entry.request.imported)
        return tell(window, Document::tr("Scenario files have no parameters to export."), true);
    const QString file = askWhereToSave(window, Document::tr("Export Calibration"), qs(entry.name),
                                        {Document::tr("Calibrations (*.toml)")});
    if (!file.isEmpty())
        reportingErrors(window, [&] {
            writeTextFile(pathOf(file), calibrationToml(calibrationOf(entry.request, entry.name)));
        });
}

} // namespace plumb
