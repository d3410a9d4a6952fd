// A checklist of the current candidate's contracts and result blocks, above an editor for one contract.
#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QPushButton;
class QVBoxLayout;

namespace plumb {

class ContractEditor;

class ContractList : public QWidget {
    Q_OBJECT

public:
    explicit ContractList(Document& document);

    void refresh();

private:
    struct ListItem {
        std::string name;
        QString label;
        QString tip;
        bool used = false;

        bool operator==(const ListItem&) const = default;
    };

    /// Returns the presets, and then the candidate's other contracts and results in order of name.
    std::vector<ListItem> listItems() const;
    /// Updates the check boxes to match `m_items`, without rereading the document.
    void showItems();
    void setUsed(const std::string& name, bool used);

    Document& m_document;
    QVBoxLayout* m_column;
    std::vector<QCheckBox*> m_boxes;
    std::vector<ListItem> m_items;
    QComboBox* m_edited;
    ContractEditor* m_editor;
    QPushButton* m_discard;
};

} // namespace plumb
