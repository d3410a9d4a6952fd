// Edits a criteria pack as TOML, validates it as the user types, and asks before discarding changes.
#pragma once

#include "core/criteria/pack.h"

#include <QDialog>
#include <QPushButton>

class QLabel;
class QPlainTextEdit;

namespace plumb {

class PackDialog : public QDialog {
    Q_OBJECT

public:
    /// Opens a bundled pack as a copy with a new id, and any other pack as it is.
    PackDialog(const Pack& pack, QWidget* parent);

    /// Returns the edited pack. Call this only after the dialog has been accepted.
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
