#pragma once

#include "ui/document/document.h"
#include "ui/views/criteria_table.h"
#include "ui/views/view.h"

#include <QLabel>

class QCheckBox;
class QComboBox;

namespace plumb {

class EvidencePanel;

/// Every verdict, and the evidence for the selected one.
class CriteriaView : public View {
    Q_OBJECT

public:
    explicit CriteriaView(Document& document);

    /// Selects the "criterion", given as "pack:id".
    void choose(const ChosenOptions& options) override;

signals:
    /// "pack:id".
    void selected(const QString& criterion);

private:
    QString draw() override;
    void offerPacks();
    /// Fills the list, and returns the headings of its groups.
    std::map<int, GroupHeading> listFindings(const std::string& pack);
    void showEvidence();
    DecisionStatus status(const Finding& finding) const;

    Document& m_document;
    bool m_hadDecisions = false;
    QComboBox* m_pack;
    QCheckBox* m_failuresFirst;
    QLabel* m_score;
    CriteriaTable* m_table;
    EvidencePanel* m_evidence;
    std::vector<const Finding*> m_listed;
    /// The pack and id of the selected row, which stays selected as results come and go.
    std::pair<std::string, std::string> m_selected;
};

} // namespace plumb
