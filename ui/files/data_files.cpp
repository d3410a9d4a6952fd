#include "ui/files/data_files.h"

#include "core/io/imports/scenario_sources.h"
#include "core/io/proposals/propose_mapping.h"
#include "core/text/algorithms.h"
#include "ui/document/qt_text.h"
#include "ui/files/curve_dialog.h"
#include "ui/widgets/dialogs.h"

#include <QDir>
#include <QFileInfo>
#include <QInputDialog>
#include <QSet>

#include <algorithm>

namespace plumb {
namespace {

/// Returns whether the file has a publisher's codes for tenors, which could otherwise pass for
/// numbered scenarios.
bool holdsNamedTenors(const QString& path) {
    try {
        const MappedTable table = proposeMapping(TableKind::Curves, toPath(path), {});
        return std::ranges::any_of(
            table.header.cells, [](const std::string& heading) { return parseTenor(heading).has_value(); });
    } catch (const InputError&) {
        return false;
    }
}

bool holdsScenarios(const QString& path) {
    const QFileInfo file(path);
    if (file.isDir() || file.suffix().toLower() == "zip")
        return true;
    try {
        const InspectedScenarios files = inspectScenarios(toPath(path));
        return !files.academyFiles.empty() ||
               std::ranges::any_of(files.tables, [&](const InspectedScenarios::Table& table) {
                   const Mapping& guess = table.mapping;
                   // No curve has so many columns without a header.
                   return (guess.header && !guess.scenario.empty()) ||
                          (guess.shape == Mapping::Shape::Columns && !holdsNamedTenors(path)) ||
                          (!guess.header && table.head.rows.size() > 2 &&
                           table.head.rows.front().cells.size() > kTenorCount + 2);
               });
    } catch (const InputError&) {
        return false;
    }
}

/// Asks which sheet to read, if several could be meant. Returns an empty name for no particular sheet, and
/// nothing if the user cancels. If `together` is true, all sheets may be read, and are if one names a series.
std::optional<std::string> askForSheet(const QString& path, bool together, QWidget* window) {
    const std::vector<std::string> names = listNumericSheets(toPath(path));
    const auto isASeries = [](const std::string& name) { return isAcademyFileName(name + ".csv"); };
    if (names.size() < 2 || (together && std::ranges::any_of(names, isASeries)))
        return "";
    // Excel allows no brackets in a sheet's name.
    const QString all = Document::tr("[All of them together]");
    QStringList sheets = toQStringList(names);
    if (together)
        sheets << all;
    bool chosen = false;
    const QString sheet = QInputDialog::getItem(
        window, "Plumbline", Document::tr("Several sheets hold figures. Which one is meant?"), sheets, 0,
        false, &chosen);
    return chosen ? std::optional(sheet == all ? std::string() : sheet.toStdString()) : std::nullopt;
}

} // namespace

void importCurve(Document& document, const QString& file, QWidget* window) {
    runAndShowErrors(window, [&] {
        const std::optional<std::string> sheet = askForSheet(file, false, window);
        const auto reader = [&](TableChoices reading, Notices& notices) {
            reading.sheet = sheet.value();
            return readCurveFile(toPath(file), reading, notices);
        };
        if (sheet)
            CurveDialog(reader, document, window).exec();
    });
}

void askAndImportCurve(Document& document, QWidget* window) {
    if (const QString file = askOpenFileName(window, Document::tr("Import Curve or History"),
                                             Document::tr("Yields (*.csv *.txt *.xml *.xlsx)"));
        !file.isEmpty())
        importCurve(document, file, window);
}

void importScenarios(Document& document, const QString& path, QWidget* window, ImportAs role) {
    const QFileInfo file(path);
    runAndShowErrors(window, [&] {
        const std::optional<std::string> sheet = askForSheet(path, true, window);
        if (!sheet)
            return;
        const bool couldBeOneOfMany = file.isFile() && sheet->empty() && file.suffix().toLower() != "zip";
        const std::vector<std::string> beside = transformed(
            file.dir().entryList(QDir::Files), [](const QString& each) { return each.toStdString(); });
        const auto index =
            static_cast<size_t>(std::ranges::find(beside, file.fileName().toStdString()) - beside.begin());
        const std::string name = index < beside.size() ? withoutWorkbookSuffix(beside)[index] : "";
        const auto isLongTable = [](const InspectedScenarios::Table& table) {
            return table.mapping.shape == Mapping::Shape::Long;
        };
        const bool oneOfMany = couldBeOneOfMany && isAcademyFileName(name) &&
                               (!findAcademySeries(name) ||
                                std::ranges::none_of(inspectScenarios(toPath(path)).tables, isLongTable));
        ImportDialog(oneOfMany ? file.absolutePath() : path, *sheet, role, document, window).exec();
    });
}

void askAndImportScenarios(Document& document, QWidget* window, ImportAs role) {
    if (const QString file = askOpenFileName(
            window, Document::tr("Import Scenarios: a table, a zip, or any one file of the Academy layout"),
            Document::tr("Scenarios (*.csv *.zip *.txt *.xlsx)"));
        !file.isEmpty())
        importScenarios(document, file, window, role);
}

void importData(Document& document, const QString& path, QWidget* window) {
    if (holdsScenarios(path))
        importScenarios(document, path, window);
    else
        importCurve(document, path, window);
}

QString droppedPath(const QList<QUrl>& urls) {
    if (urls.isEmpty() || !std::ranges::all_of(urls, &QUrl::isLocalFile))
        throw InputError(
            ErrorCode::InvalidUsage, "The drop",
            "it held something other than files. Save that to a folder, and drop it from there.");
    if (urls.size() == 1)
        return urls.front().toLocalFile();
    const QDir folder = QFileInfo(urls.front().toLocalFile()).dir();
    QSet<QString> dropped;
    for (const QUrl& url : urls)
        dropped << QFileInfo(url.toLocalFile()).absoluteFilePath();
    QSet<QString> tables;
    QSet<QString> all;
    for (const QFileInfo& file : folder.entryInfoList(QDir::Files)) {
        all << file.absoluteFilePath();
        if (QStringList{"csv", "txt", "tsv", "xlsx"}.contains(file.suffix().toLower()))
            tables << file.absoluteFilePath();
    }
    if (tables.isEmpty() || !dropped.contains(tables) || !all.contains(dropped))
        throw InputError(ErrorCode::InvalidUsage, "The drop",
                         "several files are read together only if they are all the tables of one folder. "
                         "Put the set in a folder of its own, or drop one file at a time.");
    return folder.absolutePath();
}

} // namespace plumb
