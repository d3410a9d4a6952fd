#include "ui/window/run_status.h"

#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

#include <QProgressBar>
#include <QToolButton>

namespace plumb {

RunStatus::RunStatus(const Runner& runner, QAction* cancel)
    : m_runner(runner), m_text(plainLabel({}, "muted")), m_progress(new QProgressBar),
      m_cancel(new QToolButton) {
    m_text->setObjectName("status");
    m_progress->setTextVisible(false);
    m_progress->setFixedWidth(180);
    m_progress->setAccessibleName(tr("Progress of the run"));
    m_cancel->setObjectName("cancel");
    m_cancel->setDefaultAction(cancel);
    m_cancel->setAutoRaise(true);
    m_text->setMinimumHeight(m_cancel->sizeHint().height());
    auto* layout = makeLayout<QHBoxLayout>({m_progress, m_cancel, {m_text, 1}}, this);
    layout->setContentsMargins(8, 0, 0, 0);

    connect(&runner, &Runner::stateChanged, this, &RunStatus::refresh);
    connect(&runner, &Runner::progressed, this, [this](double fraction, const QString& stage) {
        m_progress->setValue(qRound(100 * fraction));
        m_text->setText(stage + u'…');
    });
    refresh();
}

void RunStatus::refresh() {
    const bool running = m_runner.state() == Runner::State::Running;
    m_progress->setVisible(running);
    m_progress->setValue(0);
    m_cancel->setVisible(running);
    switch (m_runner.state()) {
    case Runner::State::Running:
        return m_text->setText(tr("Running…"));
    case Runner::State::Canceled:
        return m_text->setText(tr("Cancelled. The next edit, or F5, runs again."));
    case Runner::State::Failed:
        return m_text->setText(tr("The run failed."));
    case Runner::State::Idle:
        return m_text->setText(
            m_runner.seconds() > 0
                ? tr("Up to date. The last run took %1 s.").arg(m_runner.seconds(), 0, 'f', 2)
                : tr("Showing stored results."));
    }
}

} // namespace plumb
