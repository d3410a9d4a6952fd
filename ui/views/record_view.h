// The page that shows the final choice and the history of runs and decisions, and saves the memo.
#pragma once

#include "ui/document/document.h"
#include "ui/views/view.h"

#include <QLabel>

namespace plumb {

class DataTableView;

class RecordView : public View {
    Q_OBJECT

public:
    explicit RecordView(Document& document);

signals:
    /// Emitted after the selected run has been stored for comparison.
    void compared();

private:
    QString draw() override;
    void compareWithSelected();
    void restoreSelected();

    Document& m_document;
    QLabel* m_choice;
    DataTableView* m_table;
    /// The run that each row of the table refers to.
    PastRuns m_runs;
};

} // namespace plumb
