#pragma once

// A checklist of the current candidate's contracts and result blocks, above an editor for one contract.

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
    struct Offer {
        std::string name;
        QString label;
        QString tip;
        bool used = false;

        bool operator==(const Offer&) const = default;
    };

    /// Returns the presets, and then the candidate's other contracts and results in order of name.
    std::vector<Offer> offers() const;
    void showOffers();
    void use(const std::string& name, bool used);

    Document& m_document;
    QVBoxLayout* m_column;
    std::vector<QCheckBox*> m_boxes;
    std::vector<Offer> m_offered;
    QComboBox* m_edited;
    ContractEditor* m_editor;
    QPushButton* m_discard;
};

} // namespace plumb
