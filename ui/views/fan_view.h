#pragma once

#include "ui/views/view.h"

class QCheckBox;

namespace plumb {

class FanChart;

/// The fan of any one series.
class FanView : public View {
    Q_OBJECT

public:
    FanView();

private:
    QString draw() override;

    QComboBox* m_series;
    QCheckBox* m_history;
    QCheckBox* m_paths;
    FanChart* m_chart;
};

} // namespace plumb
