#include "ui/views/evidence_panel.h"

#include "ui/charts/xy_chart.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

namespace plumb {

EvidencePanel::EvidencePanel()
    : m_chart(new XyChart), m_title(wrappingLabel("strong")), m_reading(wrappingLabel()),
      m_source(wrappingLabel("muted")), m_offer(new QPushButton), m_decision(wrappingLabel()) {
    m_decision->setObjectName("decision");
    auto* decide = makeButton({tr("Record a decision…"), "decide"}, this, &EvidencePanel::decisionRequested);
    m_offer->setObjectName("remedy");
    connect(m_offer, &QPushButton::clicked, this, [this] { emit remedyChosen(RunConditions(m_remedy)); });

    auto* words = new QWidget;
    auto* lines = makeLayout<QVBoxLayout>({m_title, {decide, 0, Qt::AlignLeft}, m_decision}, words);
    addToLayout(*lines, {m_reading, {m_offer, 0, Qt::AlignLeft}, m_source, Spacer{}});
    lines->setContentsMargins(12, 10, 12, 8);
    auto* scroll = new ScrollPane(words);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setBackgroundRole(QPalette::Base);
    scroll->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    makeLayout<QHBoxLayout>({{scroll, 1}, {m_chart, 2}}, this, 0);
}

void EvidencePanel::showFinding(const Finding& finding, const QString& decision, int color) {
    setTextOrHide(*m_decision, decision);
    m_title->setText(toQString(finding.title));
    m_reading->setText((toQString(describe(finding)) + "\n\n" + toQString(finding.note)).trimmed());
    m_source->setText((toQString(finding.source) + '\n' + toQString(finding.status)).trimmed());
    m_remedy = finding.remedy;
    m_offer->setText(toQString(describe(m_remedy)));
    m_offer->setVisible(static_cast<bool>(m_remedy));
    m_chart->setVisible(!finding.evidence.traces.empty());
    m_chart->draw(finding.evidence, color);
}

} // namespace plumb
