// A text field for a file's path, with a button that opens a file dialog.
#pragma once

#include <QLineEdit>

namespace plumb {

/// Returns a new row that takes ownership of `field`. `name` names the field and titles the dialog.
QWidget* makeFileField(QLineEdit& field, const QString& name, const QString& filter);
/// Returns the field's path without the quotation marks that Windows' Copy as Path puts around it.
QString pathIn(const QLineEdit& field);

} // namespace plumb
