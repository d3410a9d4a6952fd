#pragma once

#include "tests/support/driver.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QProcess>
#include <QPushButton>
#include <QString>
#include <QStringList>

#include <map>

namespace plumb {

inline QString outputOf(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.start(program, arguments);
    process.waitForFinished();
    return process.readAllStandardOutput();
}

inline void fillIn(const std::map<QString, QString>& fields) {
    Driver::answer<QDialog>([fields](QDialog& dialog) {
        for (const auto& [name, text] : fields)
            if (auto* lines = dialog.findChild<QPlainTextEdit*>(name))
                lines->setPlainText(text);
            else
                dialog.findChild<QLineEdit*>(name)->setText(text);
        dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
        if (dialog.isVisible())
            dialog.reject();
    });
}

} // namespace plumb
