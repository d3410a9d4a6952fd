#include "ui/widgets/dialogs.h"

#include "core/text/input_error.h"
#include "ui/document/qt_text.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QFileDialog>
#include <QFileInfo>
#include <QMessageBox>
#include <QRegularExpression>
#include <QScreen>
#include <QSettings>
#include <QTableWidget>
#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

QString chosenFile(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString file = dialog.selectedFiles().value(0);
    QSettings().setValue("folder", QFileInfo(file).absolutePath());
    return file;
}

QString lastFolder() {
    return QSettings().value("folder").toString();
}

} // namespace

QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestedName,
                       const QStringList& filters) {
    QFileDialog dialog(parent, title, lastFolder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto useEndingOf = [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1).section(')', 0, 0));
    };
    useEndingOf(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, useEndingOf);
    // The suggestion may be the user's text, which must not act as a path.
    dialog.selectFile(QString(suggestedName).replace(QRegularExpression(R"([\\/:*?"<>|.])"), "_"));
#ifdef Q_OS_WIN
    // The system's dialog goes on adding the first filter's ending under a filter that has none.
    const QString firstEnding = '.' + dialog.defaultSuffix();
    const QString file = chosenFile(dialog);
    if (!dialog.selectedNameFilter().contains("*.") && file.endsWith(firstEnding))
        return file.chopped(firstEnding.size());
    return file;
#else
    return chosenFile(dialog);
#endif
}

QString askWhatToOpen(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, lastFolder());
    dialog.setFileMode(QFileDialog::ExistingFile);
    dialog.setNameFilters({filter, QFileDialog::tr("All files (*)")});
    return chosenFile(dialog);
}

void askAndSaveCsv(QWidget* parent, const QString& suggestedName, const std::string& csv) {
    const QString file = askWhereToSave(parent, QFileDialog::tr("Save Table"), suggestedName,
                                        {QFileDialog::tr("CSV table (*.csv)")});
    // Excel needs the byte-order mark to read the file as UTF-8.
    if (!file.isEmpty())
        reportingErrors(parent, [&] { writeTextFile(pathOf(file), "\xEF\xBB\xBF" + csv); });
}

void resizeWithinScreen(QWidget& window, QSize size) {
    // The frame's size is not known until the window is shown.
    constexpr QSize frame(16, 40);
    window.resize(size.boundedTo(window.screen()->availableSize() - frame));
}

void tell(QWidget* parent, const QString& message, bool isProblem) {
    QMessageBox box(isProblem ? QMessageBox::Warning : QMessageBox::Information, "Plumbline", message,
                    QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

void tellNotices(QWidget* parent, const Notices& notices) {
    if (!notices.empty())
        tell(parent, qs(fmt::format("{}", fmt::join(notices, "\n\n"))), false);
}

bool reportingErrors(QWidget* parent, const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const InputError& error) {
        tell(parent, qs(error.what()), true);
        return false;
    }
}

QComboBox* comboBox(const QString& name, const QStringList& entries, const QString& help) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setAccessibleName(name);
    box->setToolTip(plainTip(help.isEmpty() ? name : help));
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    box->addItems(entries);
    return box;
}

void pasteCells(const QTableWidget& table,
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
