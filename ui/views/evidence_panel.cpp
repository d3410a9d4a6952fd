#include "ui/views/evidence_panel.h"

#include "ui/charts/xy_chart.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/scroll_pane.h"

#include <QHBoxLayout>
#include <QPushButton>
#include <QVBoxLayout>

namespace plumb {

EvidencePanel::EvidencePanel()
    : m_chart(new XyChart), m_title(wrappingLabel("strong")), m_reading(wrappingLabel()),
      m_source(wrappingLabel("muted")), m_offer(new QPushButton), m_decision(wrappingLabel()) {
    m_decision->setObjectName("decision");
    auto* decide = new QPushButton(tr("Record a decision…"));
    decide->setObjectName("decide");
    connect(decide, &QPushButton::clicked, this, &EvidencePanel::decisionRequested);
    m_offer->setObjectName("remedy");
    connect(m_offer, &QPushButton::clicked, this, [this] { emit remedyChosen(RunConditions(m_remedy)); });

    auto* words = new QWidget;
    auto* lines = new QVBoxLayout(words);
    lines->setContentsMargins(12, 10, 12, 8);
    lines->addWidget(m_title);
    lines->addWidget(decide, 0, Qt::AlignLeft);
    lines->addWidget(m_decision);
    lines->addWidget(m_reading);
    lines->addWidget(m_offer, 0, Qt::AlignLeft);
    lines->addWidget(m_source);
    lines->addStretch();
    auto* scroll = new ScrollPane(words);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setBackgroundRole(QPalette::Base);
    scroll->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(scroll, 1);
    layout->addWidget(m_chart, 2);
}

void EvidencePanel::showFinding(const Finding& finding, const QString& decision, int color) {
    m_decision->setText(decision);
    m_decision->setVisible(!decision.isEmpty());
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
