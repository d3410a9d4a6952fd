#pragma once

#include "ui/document/runner.h"

#include <QWidget>

class QAction;
class QLabel;
class QProgressBar;
class QToolButton;

namespace plumb {

/// Progress, the way to cancel, and the time that the last run took.
class RunStatus : public QWidget {
    Q_OBJECT

public:
    RunStatus(const Runner& runner, QAction* cancel);

private:
    void refresh();

    const Runner& m_runner;
    QLabel* m_text;
    QProgressBar* m_progress;
    QToolButton* m_cancel;
};

} // namespace plumb
