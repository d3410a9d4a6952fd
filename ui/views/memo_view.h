#pragma once

#include "core/report/memo_items.h"
#include "ui/document/document.h"
#include "ui/views/view.h"

#include <QLabel>
#include <QString>

#include <string>
#include <vector>

class QComboBox;
class QPlainTextEdit;
class QPushButton;

namespace plumb {

class FigureTable;
class TextField;

/// The memo's items, each with what is still wanted of its author and a place to write it.
class MemoView : public View {
    Q_OBJECT

public:
    explicit MemoView(Document& document);

private:
    QString draw() override;
    void addCoverControls();
    void showItem();
    void write(int gesture);

    Document& m_document;
    TextField* m_company = nullptr;
    QComboBox* m_business;
    FigureTable* m_table;
    QLabel* m_prompt;
    QPlainTextEdit* m_text;
    QPushButton* m_confirm;
    std::vector<MemoItem> m_items;
    /// Of the item that is being written.  A spell of typing in it is one undo step.
    std::string m_key;
    int m_gesture = 0;
    qsizetype m_length = 0;
};

} // namespace plumb
