#include "ui/window/result_header.h"

#include "core/criteria/realism.h"
#include "core/models/starting_assumptions.h"
#include "core/run/release_warnings.h"
#include "core/studies/result_tables.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/theme.h"

namespace plumb {

ResultHeader::ResultHeader(const Document& document, const Runner& runner)
    : m_document(document), m_runner(runner), m_name(plainLabel({}, "title")), m_run(elidingLabel("muted")),
      m_stale(plainLabel({}, "caution")), m_score(plainLabel({}, "strong")), m_unrealistic(wrappingLabel()),
      m_failure(wrappingLabel("problem")), m_caution(wrappingLabel("problem")) {
    m_caution->setObjectName("caution");
    m_stale->setObjectName("stale");
    m_stale->setToolTip(plainTextToolTip(
        tr("A sketched fan has moved as its first %1 scenarios have. No figure comes from a sketch.")
            .arg(kSketchScenarios)));
    m_score->setObjectName("score");
    m_unrealistic->setObjectName("unrealistic");
    m_failure->setObjectName("failure");

    // The header has the same height with or without the stale mark, so that the views do not jump.
    m_stale->ensurePolished();
    m_run->setMinimumHeight(fontMetrics().height() + 10);

    auto* line = makeLayout<QHBoxLayout>({m_name, {m_run, 1}, m_stale, m_score}, nullptr, 12);
    auto* layout = makeLayout<QVBoxLayout>({line, m_unrealistic, m_failure, m_caution}, this);
    layout->setContentsMargins(12, 6, 12, 0);

    connect(&document, &Document::changed, this, &ResultHeader::refresh);
    connect(&document, &Document::resultChanged, this, &ResultHeader::refresh);
    connect(&document, &Document::fileChanged, this, &ResultHeader::refresh);
    connect(&document, &Document::fansChanged, this, [this] { m_stale->setText(staleness()); });
    connect(&runner, &Runner::stateChanged, this, &ResultHeader::refresh);
    connect(&Theme::instance(), &Theme::changed, this, &ResultHeader::refresh);
    refresh();
}

void ResultHeader::refresh() {
    if (!isVisible())
        return;
    const Document::Entry& entry = m_document.current();
    const auto result = m_document.shownOutputOf(entry.id);
    const bool stale = result && !m_document.upToDate(entry);
    m_name->setText(fontMetrics().elidedText(toQString(entry.name), Qt::ElideRight, 220));
    m_run->setText(toQString(describeRun(result ? result->request : entry.request)));
    const auto finished = m_document.finishedResultOnScreen();
    QString tip = result ? toQString(describeStartingAssumptions(result->parameters)) : QString();
    if (finished)
        tip.prepend(tr("Fingerprint %1\nRun %2 by Plumbline %3\n")
                        .arg(toQString(finished->fingerprint), toQString(finished->made),
                             toQString(finished->version)));
    m_run->setToolTip(tip.isEmpty() ? tip : plainTextToolTip(tip.trimmed()));
    m_stale->setText(staleness());
    m_stale->setVisible(stale);
    m_failure->setText(tr("The run failed. %1").arg(m_runner.failure()));
    m_failure->setVisible(!m_runner.failure().isEmpty());
    const std::string caution = finished ? resultWarnings(*finished)
                                : result ? resultWarnings(result->request)
                                         : "";
    setTextOrHide(*m_caution, toQString(m_document.alteration() + ' ' + caution).trimmed());

    showVerdict(result.get(), m_document.showsInputsOf(entry));
}

void ResultHeader::showEvent(QShowEvent* /*event*/) {
    refresh();
}

QString ResultHeader::staleness() const {
    const bool sketched = m_document.sketch() != nullptr,
               running = m_runner.state() == Runner::State::Running;
    if (sketched && running)
        return tr("Fans sketched, figures to come");
    if (!sketched && m_document.hasPreview() && m_document.isDragging())
        return tr("Live: this view and the verdicts");
    if (!running)
        return sketched ? tr("Out of date, fans sketched: F5 runs it") : tr("Out of date: F5 runs it");
    return m_runner.hasPartialRun(m_document.current()) ? tr("Further runs under way…")
                                                        : tr("Out of date: updating…");
}

void ResultHeader::showVerdict(const RunOutput* result, bool current) {
    const auto paint = [current](QLabel& label, Table::Tone tone) {
        const QString style = "color: " + theme().toneColor(current ? tone : Table::Tone::Muted).name();
        if (label.styleSheet() != style)
            label.setStyleSheet(style);
    };
    const OverallVerdict verdict = result != nullptr ? overallVerdict(*result) : OverallVerdict();
    m_score->setText(toQString(verdict.full));
    m_score->setToolTip(result != nullptr
                            ? plainTextToolTip(toQString(describe(score(result->findings)) + ".\n" +
                                                         describeRealism(result->realism)))
                            : QString());
    paint(*m_score, verdict.tone);
    setTextOrHide(*m_unrealistic,
                  toQString(result != nullptr ? describeRealismFailures(result->realism) : ""));
    paint(*m_unrealistic, Table::Tone::Review);
}

} // namespace plumb
