// The page that lists every verdict and shows the evidence for the selected one.
#pragma once

#include "ui/document/document.h"
#include "ui/views/criteria_table.h"
#include "ui/views/view.h"

#include <QLabel>

class QCheckBox;
class QComboBox;

namespace plumb {

class EvidencePanel;

class CriteriaView : public View {
    Q_OBJECT

public:
    explicit CriteriaView(Document& document);

    /// Shows all packs and selects the row that the option "criterion" names as "pack:id", if it is listed.
    void choose(const ChosenOptions& options) override;

signals:
    /// Emitted with the "pack:id" of the criterion whose evidence is shown.
    void selected(const QString& criterion);

private:
    QString draw() override;
    void listPacks();
    /// Appends the findings of `pack` (or all, if it is empty) to m_listed. Returns any group headings.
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
