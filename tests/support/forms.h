#pragma once

#include "tests/support/driver.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QString>

#include <map>

namespace plumb {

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
