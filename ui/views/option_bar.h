// The row of controls for a study's options. It remembers the user's choices, but not the defaults.
#pragma once

#include "core/studies/study.h"

#include <QWidget>

namespace plumb {

class OptionBar : public QWidget {
    Q_OBJECT

public:
    OptionBar();

    /// Shows a control for each option, or hides the bar if there are none. Existing controls are reused up
    /// to the first key that differs.
    void offer(const std::vector<StudyOption>& options);
    const ChosenOptions& chosen() const { return m_chosen; }
    /// Merges `choices` into the chosen options, and emits changed().
    void choose(const ChosenOptions& choices);

signals:
    void changed();

private:
    QWidget* createControl(const StudyOption& option);

    ChosenOptions m_chosen;
    std::vector<std::string> m_keys;
    std::vector<QWidget*> m_controls;
};

} // namespace plumb
