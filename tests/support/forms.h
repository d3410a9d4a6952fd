// Fills in modal forms for the tests of the window.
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

/// Answers the next dialog: sets each text field, found by its object name, and presses OK. A dialog that
/// stays open is canceled.
inline void fillInNextDialog(const std::map<QString, QString>& fields) {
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
