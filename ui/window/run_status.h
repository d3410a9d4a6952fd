// The status bar's display of a run's progress, its Cancel button, and the duration of the last run.
#pragma once

#include "ui/document/runner.h"

#include <QWidget>

class QLabel;
class QProgressBar;
class QToolButton;

namespace plumb {

class RunStatus : public QWidget {
    Q_OBJECT

public:
    RunStatus(const Runner& runner, QAction* cancel);

private:
    /// Shows the runner's new state, and resets the progress bar to zero.
    void refresh();

    const Runner& m_runner;
    QLabel* m_text;
    QProgressBar* m_progress;
    QToolButton* m_cancel;
};

} // namespace plumb
