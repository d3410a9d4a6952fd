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
    void offer(const std::vector<Option>& options);
    const Choices& chosen() const { return m_chosen; }
    void choose(const Choices& choices);

signals:
    void changed();

private:
    QWidget* controlFor(const Option& option);

    Choices m_chosen;
    std::vector<std::string> m_keys;
    std::vector<QWidget*> m_controls;
};

} // namespace plumb
