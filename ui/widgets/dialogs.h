// File dialogs, message boxes and small pieces that the application's dialogs share.
#pragma once

#include "core/text/input_error.h"

#include <QDialogButtonBox>
#include <QPushButton>

#include <filesystem>
#include <functional>

class QComboBox;
class QDialog;
class QTableWidget;

namespace plumb {

/// Throws InputError if a file may not be saved under this name.
using SaveCheck = std::function<void(const std::filesystem::path&)>;

/// Asks for a file name, adds the chosen filter's extension unless the name has any filter's, and confirms
/// any overwrite. Each filter reads "Name (*.extension)", or "Name (*)" for a folder. `suggestedName` has no
/// folder or extension. Without `check`, checkOutputFile is used, and only .toml inputs may be replaced.
/// Returns an empty string if the user cancels or has been told why the name cannot be used.
QString askSaveFileName(QWidget* parent, const QString& title, const QString& suggestedName,
                        const QStringList& filters, const SaveCheck& check = {});
/// Asks for an existing file, starting in the last folder used. Returns an empty string if the user cancels.
QString askOpenFileName(QWidget* parent, const QString& title, const QString& filter);

/// Asks for a file name and writes `text` there. Returns false if the user cancels or is shown an error.
bool askAndSaveText(QWidget* parent, const QString& title, const QString& suggestedName,
                    const QString& filter, const std::string& text);
/// Works like askAndSaveText, and prepends the UTF-8 byte-order mark that Excel needs.
void askAndSaveCsv(QWidget* parent, const QString& suggestedName, const std::string& csv);

void resizeWithinScreen(QWidget& window, QSize size);

/// Shows plain text in a modal message box, with a warning icon if `isProblem` is true.
void showMessage(QWidget* parent, const QString& message, bool isProblem);
/// Shows the notices in one message box, a paragraph each. Does nothing if there are none.
void showNotices(QWidget* parent, const Notices& notices);

/// Runs `action` and returns true, or shows the InputError that it throws and returns false.
bool runAndShowErrors(QWidget* parent, const std::function<void()>& action);

/// Returns new buttons that accept or reject the dialog according to their roles.
QDialogButtonBox* makeDialogButtons(QDialog& dialog, QDialogButtonBox::StandardButtons buttons);

struct ButtonTexts {
    QString label;
    QString objectName;
    QString toolTip;
};

QPushButton* makeButton(const ButtonTexts& texts, const auto* receiver, auto slot) {
    auto* button = new QPushButton(texts.label);
    button->setObjectName(texts.objectName);
    button->setToolTip(texts.toolTip);
    QObject::connect(button, &QPushButton::clicked, receiver, std::move(slot));
    return button;
}

/// Returns a new combo box. `name` is its object name, its accessible name and its default tooltip.
QComboBox* makeComboBox(const QString& name, const QStringList& entries, const QString& help = {});

/// Calls `take` for each non-blank cell on the clipboard, with its position if pasted at the table's current
/// cell. The position may lie outside the table.
void forEachClipboardCell(const QTableWidget& table,
                          const std::function<void(int row, int column, const QString& text)>& take);

} // namespace plumb
