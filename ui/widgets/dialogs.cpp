#include "ui/widgets/dialogs.h"

#include "core/io/exports/output_check.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDir>
#include <QFileDialog>
#include <QFileInfo>
#include <QMessageBox>
#include <QRegularExpression>
#include <QScreen>
#include <QSettings>
#include <QTableWidget>

#include <algorithm>

namespace plumb {
namespace {

QString runFileDialog(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString file = dialog.selectedFiles().value(0);
    QSettings().setValue("folder", QFileInfo(file).absolutePath());
    return file;
}

QString lastFolder() {
    return QSettings().value("folder").toString();
}

/// Returns ".csv" for "CSV table (*.csv)", and nothing for a filter of folders.
QString filterExtension(const QString& filter) {
    return filter.section("(*", 1).section(')', 0, 0);
}

QString withExtension(QString file, const QString& chosenFilter, const QStringList& filters) {
    const QString extension =
        filterExtension(filters.contains(chosenFilter) ? chosenFilter : filters.front());
#ifdef Q_OS_WIN
    // The system's dialog adds the first filter's extension under a filter that has none.
    if (const QString first = filterExtension(filters.front()); extension.isEmpty() && file.endsWith(first))
        file.chop(first.size());
#endif
    const bool hasOne = std::ranges::any_of(filters, [&](const QString& filter) {
        return !filterExtension(filter).isEmpty() &&
               file.endsWith(filterExtension(filter), Qt::CaseInsensitive);
    });
    if (!hasOne)
        file += extension;
    return file;
}

/// Checks an output path. A calibration, contract or pack that was loaded may be saved back to its own file.
void checkSavedFile(const std::filesystem::path& path) {
    checkOutputFile(path, path.extension() == ".toml" ? InputPolicy::MayReplace : InputPolicy::Protect);
}

bool confirmReplacing(QWidget* parent, const QString& title, const QFileInfo& file) {
    const QString question =
        file.isDir() ? QFileDialog::tr("The folder %1 already exists. Write into it, and replace any earlier "
                                       "export there?")
                     : QFileDialog::tr("%1 already exists. Replace it?");
    QMessageBox box(QMessageBox::Warning, title, question.arg(QDir::toNativeSeparators(file.filePath())),
                    QMessageBox::Yes | QMessageBox::No, parent);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::No);
    return box.exec() == QMessageBox::Yes;
}

} // namespace

QString askSaveFileName(QWidget* parent, const QString& title, const QString& suggestedName,
                        const QStringList& filters, const SaveCheck& check) {
    // The suggestion may be the user's text, which must not act as a path.
    QString name = QString(suggestedName).replace(QRegularExpression(R"([\\/:*?"<>|.])"), "_");
    QString filter = filters.front();
    while (true) {
        QFileDialog dialog(parent, title, lastFolder());
        dialog.setAcceptMode(QFileDialog::AcceptSave);
        // Desktops differ in whether their dialog adds an extension, so it could ask about the wrong name.
        dialog.setOption(QFileDialog::DontConfirmOverwrite);
        dialog.setNameFilters(filters);
        dialog.selectNameFilter(filter);
        dialog.selectFile(name);
        const QString typed = runFileDialog(dialog);
        if (typed.isEmpty())
            return {};
        filter = dialog.selectedNameFilter();
        const QFileInfo file(withExtension(typed, filter, filters));
        if (!runAndShowErrors(parent, [&] { (check ? check : checkSavedFile)(toPath(file.filePath())); }))
            return {};
        if (!file.exists() || confirmReplacing(parent, title, file))
            return file.filePath();
        name = QFileInfo(typed).fileName();
    }
}

QString askOpenFileName(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, lastFolder());
    dialog.setFileMode(QFileDialog::ExistingFile);
    dialog.setNameFilters({filter, QFileDialog::tr("All files (*)")});
    return runFileDialog(dialog);
}

bool askAndSaveText(QWidget* parent, const QString& title, const QString& suggestedName,
                    const QString& filter, const std::string& text) {
    const QString file = askSaveFileName(parent, title, suggestedName, {filter});
    return !file.isEmpty() && runAndShowErrors(parent, [&] { writeTextFile(toPath(file), text); });
}

void askAndSaveCsv(QWidget* parent, const QString& suggestedName, const std::string& csv) {
    // Excel needs the byte-order mark to read the file as UTF-8.
    askAndSaveText(parent, QFileDialog::tr("Save Table"), suggestedName, QFileDialog::tr("CSV table (*.csv)"),
                   "\xEF\xBB\xBF" + csv);
}

void resizeWithinScreen(QWidget& window, QSize size) {
    // The frame's size is not known until the window is shown.
    constexpr QSize frame(16, 40);
    window.resize(size.boundedTo(window.screen()->availableSize() - frame));
}

void showMessage(QWidget* parent, const QString& message, bool isProblem) {
    QMessageBox box(isProblem ? QMessageBox::Warning : QMessageBox::Information, "Plumbline", message,
                    QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

void showNotices(QWidget* parent, const Notices& notices) {
    if (!notices.empty())
        showMessage(parent, toQString(join(notices, "\n\n")), false);
}

bool runAndShowErrors(QWidget* parent, const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const InputError& error) {
        showMessage(parent, toQString(error.what()), true);
        return false;
    }
}

QDialogButtonBox* makeDialogButtons(QDialog& dialog, QDialogButtonBox::StandardButtons buttons) {
    auto* box = new QDialogButtonBox(buttons);
    QObject::connect(box, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(box, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return box;
}

QComboBox* makeComboBox(const QString& name, const QStringList& entries, const QString& help) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setAccessibleName(name);
    box->setToolTip(plainTextToolTip(help.isEmpty() ? name : help));
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    box->addItems(entries);
    return box;
}

void forEachClipboardCell(const QTableWidget& table,
                          const std::function<void(int row, int column, const QString& text)>& take) {
    int row = std::max(0, table.currentRow());
    for (const QString& line : QApplication::clipboard()->text().split('\n')) {
        int column = std::max(0, table.currentColumn());
        for (const QString& cell : line.split('\t'))
            if (const int at = column++; !cell.trimmed().isEmpty())
                take(row, at, cell);
        ++row;
    }
}

} // namespace plumb
