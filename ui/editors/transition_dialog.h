#pragma once

#include "ui/document/document.h"

#include <QDialog>

class QLabel;
class QTableWidget;

namespace plumb {

class ProblemLabel;

/// Edits the one-year transition matrix. Nothing reaches the candidate until the whole of it is valid.
class TransitionDialog : public QDialog {
    Q_OBJECT

public:
    TransitionDialog(Document& document, QWidget* parent);

    void accept() override;

private:
    void fill(const std::function<Value(const std::string& key)>& valueOf);
    /// The candidate's parameters with the matrix as typed. Throws InputError, placed at the row.
    Values typed() const;
    void check();

    Document& m_document;
    QTableWidget* m_table;
    ProblemLabel* m_problem;
    QLabel* m_notices;
};

} // namespace plumb
