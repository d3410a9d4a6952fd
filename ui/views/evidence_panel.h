// Explains one finding in text and a chart, and offers the run that could judge it if this run could not.
#pragma once

#include "core/criteria/finding.h"

#include <QWidget>

class QLabel;
class QPushButton;

namespace plumb {

class XyChart;

class EvidencePanel : public QWidget {
    Q_OBJECT

public:
    EvidencePanel();

    /// Shows the finding with `decision`, the text of any reviewer's decision. `color` is a palette index.
    void showFinding(const Finding& finding, const QString& decision, int color);

signals:
    void decisionRequested();
    void remedyChosen(const plumb::RunConditions& remedy);

private:
    XyChart* m_chart;
    QLabel* m_title;
    QLabel* m_reading;
    QLabel* m_source;
    QPushButton* m_offer;
    QLabel* m_decision;
    RunConditions m_remedy;
};

} // namespace plumb
