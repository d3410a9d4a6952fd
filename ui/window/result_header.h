// A banner that says whose result the views show, how it scored, and whether it still matches the inputs.
#pragma once

#include "ui/document/runner.h"

#include <QWidget>

class QLabel;

namespace plumb {

class ResultHeader : public QWidget {
    Q_OBJECT

public:
    ResultHeader(const Document& document, const Runner& runner);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    /// Returns the text for a result that is out of date. It is never empty, even if the result is current.
    QString staleness() const;
    /// Shows the overall verdict, in gray unless the result is of the current inputs. `result` may be null.
    void showVerdict(const RunOutput* result, bool current);

    const Document& m_document;
    const Runner& m_runner;
    QLabel* m_name;
    QLabel* m_run;
    QLabel* m_stale;
    QLabel* m_score;
    QLabel* m_unrealistic;
    QLabel* m_failure;
    QLabel* m_caution;
};

} // namespace plumb
