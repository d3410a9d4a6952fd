#pragma once

#include "core/criteria/finding.h"

#include <QWidget>

class QLabel;
class QPushButton;

namespace plumb {

class XyChart;

/// One finding in words and as a chart, with the run that would answer it if it could not be judged.
class EvidencePanel : public QWidget {
    Q_OBJECT

public:
    EvidencePanel();

    void explain(const Finding& finding, const QString& decision, int colour);

signals:
    void decisionWanted();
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
