#pragma once

#include "core/criteria/pack.h"

#include <QDialog>
#include <QPushButton>

class QLabel;
class QPlainTextEdit;

namespace plumb {

/// Edits a criteria pack as TOML, and checks it as it is typed.
class PackDialog : public QDialog {
    Q_OBJECT

public:
    /// A bundled pack is opened as a copy with an id of its own.
    PackDialog(const Pack& pack, QWidget* parent);

    /// Once the dialog is accepted.
    const Pack& pack() const { return m_pack.value(); }
    void reject() override;

private:
    void check();

    std::optional<Pack> m_pack;
    QPlainTextEdit* m_text;
    QLabel* m_status;
    QPushButton* m_use;
};

} // namespace plumb
