// Shows where an imported candidate came from, and edits its start date, which scenario files seldom give.
#pragma once

#include "ui/document/document.h"
#include "ui/widgets/text_field.h"

namespace plumb {

class SourceEditor : public QWidget {
    Q_OBJECT

public:
    explicit SourceEditor(Document& document);

    /// Updates the controls. The current candidate must be an imported one.
    void refresh();

signals:
    void recoveryRequested();
    void fitRequested();

private:
    Document& m_document;
    ProblemLabel* m_problem;
    TextField* m_date;
    QLabel* m_verdict;
    QLabel* m_source;
    QWidget* m_copyChecksums = nullptr;
};

} // namespace plumb
