#pragma once

#include "ui/document/document.h"

#include <QString>
#include <QWidget>

#include <string>
#include <vector>

class QCheckBox;
class QComboBox;
class QVBoxLayout;

namespace plumb {

class ContractEditor;

/// Which contracts and which results of the user's own the current candidate has, over the terms of one
/// contract.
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

    /// The presets, and then all else that the candidate has.
    std::vector<Offer> offers() const;
    void showOffers();
    void use(const std::string& name, bool used);

    Document& m_document;
    QVBoxLayout* m_column;
    std::vector<QCheckBox*> m_boxes;
    std::vector<Offer> m_offered;
    QComboBox* m_edited;
    ContractEditor* m_editor;
};

} // namespace plumb
