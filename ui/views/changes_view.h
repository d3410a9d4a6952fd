// The page that compares the current candidate with last year's choice or with an earlier run.
#pragma once

#include "ui/document/document.h"
#include "ui/views/view.h"

#include <QLabel>

class QComboBox;
class QPushButton;

namespace plumb {

class DataTableView;

class ChangesView : public View {
    Q_OBJECT

public:
    explicit ChangesView(Document& document);

    /// Selects the comparison with an earlier run of this project.
    void showPastRun();

private:
    QString draw() override;

    Document& m_document;
    QComboBox* m_against;
    QPushButton* m_forget;
    QLabel* m_remark;
    DataTableView* m_table;
};

} // namespace plumb
