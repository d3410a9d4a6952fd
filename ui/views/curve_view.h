#pragma once

#include "ui/views/view.h"

class QSlider;
class QSpinBox;

namespace plumb {

class FanChart;

/// The fan of the whole yield curve at a chosen month.
class CurveView : public View {
    Q_OBJECT

public:
    CurveView();

private:
    QString draw() override;

    QSpinBox* m_month;
    QSlider* m_slider;
    FanChart* m_chart;
    int m_wanted = 120;
};

} // namespace plumb
