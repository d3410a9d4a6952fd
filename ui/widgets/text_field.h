// The line edit for typed inputs, and a guard against accidental edits with the mouse wheel.
#pragma once

#include "core/text/date.h"
#include "core/text/number.h"
#include "ui/widgets/labels.h"

#include <QLineEdit>

namespace plumb {

/// A line edit that commits its text on Enter or on losing the focus. Escape discards what was typed.
class TextField : public QLineEdit {
    Q_OBJECT

public:
    /// `commit` receives the trimmed text if it changed. The field then reverts unless showValue() was
    /// called. If `commit` throws InputError, `problem` shows the message and the typed text stays.
    TextField(const QString& name, const QString& help, ProblemLabel& problem,
              std::function<void(const std::string& text)> commit);

    /// Sets the committed value and displays it, replacing anything typed.
    void showValue(const QString& text);
    void revert() { showValue(m_value); }

    /// Parses a number in `unit`, unless the text names another: "4.25" in percent gives 0.0425. Both parsers
    /// throw an InputError without a place if the text is invalid.
    static double parseNumber(const std::string& text, Unit unit);
    static std::int64_t parseInteger(const std::string& text);
    /// Parses a date. If the text is invalid, throws an InputError at `place` that shows the `example`.
    static Date parseDate(const std::string& text, const char* place = "",
                          const char* example = "2025-12-31");

protected:
    bool event(QEvent* event) override;

private:
    ProblemLabel& m_problem;
    QString m_value;
};

/// Makes the mouse wheel scroll the surrounding panel instead of changing the control's value.
void ignoreWheel(QWidget* control);

} // namespace plumb
