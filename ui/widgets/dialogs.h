#pragma once

#include "core/text/input_error.h"

#include <QSize>
#include <QStringList>

#include <functional>

class QComboBox;
class QTableWidget;
class QWidget;

namespace plumb {

/// Each filter reads "Name (*.ending)". Empty if the user cancels.
QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestedName,
                       const QStringList& filters);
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
