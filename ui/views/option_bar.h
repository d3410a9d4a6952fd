#pragma once

#include "core/studies/study.h"

#include <QWidget>

namespace plumb {

/// The controls of a study's options, and what has been chosen with them.
class OptionBar : public QWidget {
    Q_OBJECT

public:
    OptionBar();

    /// Keeps the controls that it has, if the options are of the same kinds.
    void offer(const std::vector<StudyOption>& options);
    const ChosenOptions& chosen() const { return m_chosen; }
    void choose(const ChosenOptions& choices);

signals:
    void changed();

private:
    QWidget* controlFor(const StudyOption& option);

    ChosenOptions m_chosen;
    std::vector<std::string> m_keys;
    std::vector<QWidget*> m_controls;
};

} // namespace plumb
