#pragma once

#include "ui/views/view.h"

namespace plumb {

class FanChart;
class ShapeChart;

/// The run at a glance: what it is, what fails, and four charts.
class Overview : public View {
    Q_OBJECT

public:
    Overview();

private:
    QString draw() override;
    void describeRun();

    QLabel* m_verdicts;
    QLabel* m_remarks;
    FanChart* m_short;
    FanChart* m_long;
    FanChart* m_curve;
    ShapeChart* m_shapes;
};

} // namespace plumb
