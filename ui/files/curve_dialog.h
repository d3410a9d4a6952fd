#pragma once

#include "core/io/curves/curve_table.h"
#include "ui/document/document.h"

#include <QDialog>
#include <QPushButton>

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;

namespace plumb {

class FigureTable;

/// Shows what was read from a table of curves, for the user to choose a date and confirm it.
class CurveDialog : public QDialog {
    Q_OBJECT

public:
    using Reader = std::function<CurveTable(const CurveReading&, Notices&)>;

    CurveDialog(Reader reader, Document& document, QWidget* parent);

    void accept() override;

private:
    void read();
    void preview();

    Reader m_reader;
    Document& m_document;
    std::optional<CurveTable> m_table;
    Notices m_notices;
    std::optional<Start> m_start;
    Shared<History> m_history;
    QComboBox* m_units;
    QComboBox* m_order;
    /// This is shown only for a curve that has no date of its own.
    QLineEdit* m_date;
    FigureTable* m_curves;
    QCheckBox* m_useStart;
    QCheckBox* m_useHistory;
    QLabel* m_status;
    QPushButton* m_use;
};

} // namespace plumb
