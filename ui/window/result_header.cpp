#include "ui/window/result_header.h"

#include "core/io/result_text.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/theme.h"

#include <QHBoxLayout>
#include <QVBoxLayout>

namespace plumb {

ResultHeader::ResultHeader(const Document& document, const Runner& runner)
    : m_document(document), m_runner(runner), m_name(plainLabel({}, "title")), m_run(plainLabel({}, "muted")),
      m_stale(plainLabel({}, "caution")), m_score(plainLabel({}, "strong")),
      m_failure(wrappingLabel("problem")) {
    m_stale->setObjectName("stale");
    m_score->setObjectName("score");
    m_failure->setObjectName("failure");
    m_run->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    // As tall with the mark of a stale result as without, so that the views do not jump.
    m_stale->ensurePolished();
    m_run->setMinimumHeight(fontMetrics().height() + 10);

    auto* line = new QHBoxLayout;
    line->setSpacing(12);
    line->addWidget(m_name);
    line->addWidget(m_run, 1);
    line->addWidget(m_stale);
    line->addWidget(m_score);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(12, 6, 12, 0);
    layout->addLayout(line);
    layout->addWidget(m_failure);

    connect(&document, &Document::changed, this, &ResultHeader::refresh);
    connect(&document, &Document::resultChanged, this, &ResultHeader::refresh);
    connect(&runner, &Runner::stateChanged, this, &ResultHeader::refresh);
    connect(&Theme::instance(), &Theme::changed, this, &ResultHeader::refresh);
    refresh();
}

void ResultHeader::refresh() {
    const Document::Entry& entry = m_document.current();
    const auto result = m_document.shownResultOf(entry.id);
    const bool stale = result && !m_document.upToDate(entry);
    m_name->setText(fontMetrics().elidedText(qs(entry.name), Qt::ElideRight, 220));
    m_run->setText(qs(describeRun(result ? result->request : entry.request)));
    m_run->setToolTip(result
                          ? plainTip(tr("Fingerprint %1\nRun %2 by Plumbline %3")
                                         .arg(qs(result->fingerprint), qs(result->made), qs(result->version)))
                          : QString());
    const bool running = m_runner.state() == Runner::State::Running;
    m_stale->setText(m_document.hasPreview() && m_document.isDragging()
                         ? tr("Live: this view and the verdicts")
                     : running ? tr("Out of date: updating…")
                               : tr("Out of date: F5 runs it"));
    m_stale->setVisible(stale);
    m_failure->setText(tr("The run failed. %1").arg(m_runner.failure()));
    m_failure->setVisible(!m_runner.failure().isEmpty());

    const Scorecard card = result ? score(result->findings) : Scorecard{};
    const Verdict overall = card.fail > 0   ? Verdict::Fail
                            : card.pass > 0 ? Verdict::Pass
                                            : Verdict::NotApplicable;
    m_score->setText(card.fail > 0 ? tr("✗ Fails %1 of %2 tests").arg(card.fail).arg(card.fail + card.pass)
                     : card.pass > 0 ? tr("✓ Passes %1 of %1 tests").arg(card.pass)
                                     : QString());
    if (card.review + card.notApplicable > 0)
        m_score->setText(m_score->text() + tr("%1%2 not judged")
                                               .arg(m_score->text().isEmpty() ? "" : ", ")
                                               .arg(card.review + card.notApplicable));
    m_score->setToolTip(plainTip(qs(describe(card))));
    const QString style =
        "color: " +
        theme().verdict(stale && !m_document.hasPreview() ? Verdict::NotApplicable : overall).name();
    if (m_score->styleSheet() != style)
        m_score->setStyleSheet(style);
}

} // namespace plumb
