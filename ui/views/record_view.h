#pragma once

#include "ui/document/document.h"
#include "ui/views/view.h"

#include <QLabel>

namespace plumb {

class FigureTable;

/// The choice, the past runs and decisions, and the ways to the memo.
class RecordView : public View {
    Q_OBJECT

public:
    explicit RecordView(Document& document);

signals:
    void compared();

private:
    QString draw() override;
    void compareWithSelected();
    void restoreSelected();

    Document& m_document;
    QLabel* m_choice;
    FigureTable* m_table;
    /// The run of each row.
    PastRuns m_runs;
};

} // namespace plumb
