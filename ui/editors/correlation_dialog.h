// Edits the shock correlations, one block at a time, and applies them only when all blocks are valid.
#pragma once

#include "ui/document/document.h"

#include <QDialog>
#include <QPushButton>

class QComboBox;
class QLabel;
class QTableWidget;

namespace plumb {

class CorrelationDialog : public QDialog {
    Q_OBJECT

public:
    CorrelationDialog(Document& document, QWidget* parent);

    void accept() override;

private:
    const CorrelationBlock& block() const;
    /// Updates the draft, ignoring read-only cells. Invalid text is reported by the next refresh().
    void setCell(int row, int column, const QString& text);
    void paste();
    void refresh();

    Document& m_document;
    Values m_draft;
    std::vector<CorrelationBlock> m_blocks;
    QString m_inputError;
    QComboBox* m_block;
    QTableWidget* m_table;
    QLabel* m_status;
    QPushButton* m_nearest;
    QPushButton* m_apply;
};

} // namespace plumb
