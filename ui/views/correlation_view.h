#pragma once

#include "ui/views/view.h"

namespace plumb {

class HeatMap;

/// The scenarios' correlations beside history's.
class CorrelationView : public View {
    Q_OBJECT

public:
    CorrelationView();

private:
    QString draw() override;

    HeatMap* m_scenarios;
    HeatMap* m_history;
};

} // namespace plumb
