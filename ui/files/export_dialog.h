// Exports the current candidate's scenarios, a subset of them, or its fixed scenarios.
#pragma once

#include "core/io/exports/scenario_export.h"
#include "ui/document/document.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QLineEdit;
class QSpinBox;

namespace plumb {

class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(const Document& document, QWidget* parent);

    /// Asks for a path and exports. The dialog stays open if the export fails or is canceled.
    void accept() override;

private:
    QString askExportPath();
    /// Returns the set of fixed scenarios selected for export, or nothing if another export is selected.
    std::optional<FixedKind> chosenFixed() const;
    StressSizes stressSizes(FixedKind kind) const;

    const Document& m_document;
    QComboBox* m_what;
    QSpinBox* m_subset;
    QComboBox* m_picker;
    QLineEdit* m_floor;
    QLineEdit* m_investmentGrade;
    QLineEdit* m_highYield;
    QComboBox* m_layout;
    QComboBox* m_step;
    QLabel* m_status;
};

} // namespace plumb
