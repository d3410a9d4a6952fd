#pragma once

#include "core/text/input_error.h"

#include <QSize>
#include <QStringList>

#include <filesystem>
#include <functional>

class QComboBox;
class QTableWidget;
class QWidget;

namespace plumb {

/// Throws InputError if a file may not be saved under this name.
using SaveCheck = std::function<void(const std::filesystem::path&)>;

/// Asks for a name, adds the chosen filter's extension if it has none of the filters', checks the result, and
/// asks before anything of that name is replaced. Each filter reads "Name (*.extension)", or "Name (*)" for a
/// folder. Without a `check`, the name must pass checkOutputFile. Returns nothing if the user cancels or has
/// been told why the name cannot be used.
QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestedName,
                       const QStringList& filters, const SaveCheck& check = {});
QString askWhatToOpen(QWidget* parent, const QString& title, const QString& filter);

void askAndSaveCsv(QWidget* parent, const QString& suggestedName, const std::string& csv);

/// That size, or as much of it as the screen has room for.
void resizeWithinScreen(QWidget& window, QSize size);

/// Shows text, which is never taken for markup, and waits.
void tell(QWidget* parent, const QString& message, bool isProblem);
/// A paragraph for each, and no box if there are none.
void tellNotices(QWidget* parent, const Notices& notices);

/// Runs `action`, and tells the user of an InputError. Returns whether there was none.
bool reportingErrors(QWidget* parent, const std::function<void()>& action);

/// A combo box of these entries, which is found by its name.
QComboBox* comboBox(const QString& name, const QStringList& entries, const QString& help = {});

/// Hands over each cell of the clipboard that is not blank, counting from the table's current cell.
void pasteCells(const QTableWidget& table,
                const std::function<void(int row, int column, const QString& text)>& take);

} // namespace plumb
