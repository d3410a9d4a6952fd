// Previews a table of yield curves, so that the user can choose a starting curve and extend the history.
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

class DataTableView;

class CurveDialog : public QDialog {
    Q_OBJECT

public:
    /// Parses the file or pasted text. The dialog calls it again whenever the units or the date order change.
    using Reader = std::function<CurveTable(const TableChoices&, Notices&)>;

    CurveDialog(Reader reader, Document& document, QWidget* parent);

    /// Applies the checked options: the start to the current candidate, and the history to every candidate.
    void accept() override;

private:
    void read();
    /// Builds the start from the selected curve, shows any messages, and enables accepting if it is valid.
    void preview();

    Reader m_reader;
    Document& m_document;
    std::optional<CurveTable> m_table;
    Notices m_notices;
    std::optional<Start> m_start;
    Shared<History> m_history;
    QComboBox* m_units;
    QComboBox* m_order;
    /// The date field, which is visible only for a curve that has no date of its own.
    QLineEdit* m_date;
    DataTableView* m_curves;
    QCheckBox* m_useStart;
    QCheckBox* m_useHistory;
    QLabel* m_status;
    QPushButton* m_use;
};

} // namespace plumb
