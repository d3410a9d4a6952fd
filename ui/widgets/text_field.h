#pragma once

#include "core/text/number.h"
#include "ui/widgets/labels.h"

#include <QLineEdit>

namespace plumb {

/// A typed value, which takes effect on Enter or on leaving the field. Escape takes the typing back.
class TextField : public QLineEdit {
    Q_OBJECT

public:
    /// `commit` may throw InputError, which `problem` then explains.
    TextField(const QString& name, const QString& help, ProblemLabel& problem,
              std::function<void(const std::string& text)> commit);

    /// Shows the value in force, in place of anything typed.
    void showValue(const QString& text);
    /// Takes back what is being typed.
    void revert() { showValue(m_value); }

    /// In the unit of the field unless the text names its own. These throw InputError without a place.
    static double numberIn(const std::string& text, Unit unit);
    static std::int64_t wholeNumberIn(const std::string& text);

protected:
    bool event(QEvent* event) override;

private:
    ProblemLabel& m_problem;
    QString m_value;
};

/// Keeps the mouse wheel scrolling the panel, in place of changing whatever control passes under it.
void ignoreWheel(QWidget* control);

} // namespace plumb
