#include "ui/widgets/file_field.h"

#include "ui/widgets/dialogs.h"
#include "ui/widgets/layouts.h"

#include <QDir>

namespace plumb {

QWidget* makeFileField(QLineEdit& field, const QString& name, const QString& filter) {
    auto* row = new QWidget;
    field.setObjectName(name);
    field.setAccessibleName(name);
    auto* choose = makeButton({QObject::tr("Choose…"), "choose " + name, QObject::tr("Finds the file.")}, row,
                              [&field, name, filter] {
                                  if (const QString file = askOpenFileName(field.window(), name, filter);
                                      !file.isEmpty())
                                      field.setText(QDir::toNativeSeparators(file));
                              });
    choose->setAutoDefault(false);
    makeLayout<QHBoxLayout>({{&field, 1}, choose}, row);
    return row;
}

QString pathIn(const QLineEdit& field) {
    const QString text = field.text().trimmed();
    return text.size() > 1 && text.startsWith('"') && text.endsWith('"') ? text.mid(1, text.size() - 2)
                                                                         : text;
}

} // namespace plumb
