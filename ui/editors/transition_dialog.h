// Edits the one-year rating transition matrix, and applies it only when the whole matrix is valid.
#pragma once

#include "ui/document/document.h"

#include <QDialog>

class QLabel;
class QTableWidget;

namespace plumb {

class ProblemLabel;

class TransitionDialog : public QDialog {
    Q_OBJECT

public:
    TransitionDialog(Document& document, QWidget* parent);

    void accept() override;

private:
    void fill(const std::function<Value(const std::string& key)>& valueOf);
    /// Returns the candidate's parameters with the matrix as typed. Throws InputError for an invalid cell.
    Values enteredValues() const;
    /// Validates the matrix as typed, and shows any error or notices.
    void check();

    Document& m_document;
    QTableWidget* m_table;
    ProblemLabel* m_problem;
    QLabel* m_notices;
};

} // namespace plumb
