// The page that lists the memo's items, each with its status, a prompt and an editor for the author's text.
#pragma once

#include "core/report/memo_items.h"
#include "ui/document/document.h"
#include "ui/views/view.h"

#include <QLabel>

class QComboBox;
class QPlainTextEdit;
class QPushButton;

namespace plumb {

class DataTableView;
class TextField;

class MemoView : public View {
    Q_OBJECT

public:
    explicit MemoView(Document& document);

private:
    QString draw() override;
    void addCoverControls();
    void showItem();
    /// Stores the editor's text. Consecutive edits with the same nonzero `gesture` merge into one undo step.
    void write(int gesture);

    Document& m_document;
    TextField* m_company = nullptr;
    QComboBox* m_business;
    DataTableView* m_table;
    QLabel* m_prompt;
    QPlainTextEdit* m_text;
    QPushButton* m_confirm;
    std::vector<MemoItem> m_items;
    /// The key of the item that is being edited.
    std::string m_key;
    int m_gesture = 0;
    qsizetype m_length = 0;
};

} // namespace plumb
