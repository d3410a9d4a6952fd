#pragma once

#include "ui/document/document.h"
#include "ui/views/view.h"

#include <QLabel>
#include <QString>

class QComboBox;
class QPushButton;

namespace plumb {

class FigureTable;

/// The current candidate beside last year's choice, or beside an earlier run.
class ChangesView : public View {
    Q_OBJECT

public:
    explicit ChangesView(Document& document);

    void showPastRun();

private:
    QString draw() override;

    Document& m_document;
    QComboBox* m_against;
    QPushButton* m_forget;
    QLabel* m_remark;
    FigureTable* m_table;
};

} // namespace plumb
