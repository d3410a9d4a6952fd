#pragma once

#include "ui/views/view.h"

namespace plumb {

class FigureTable;

/// Percentiles and moments: one series through time, or every series at the key horizons.
class StatisticsView : public View {
    Q_OBJECT

public:
    StatisticsView();

private:
    QString draw() override;

    QComboBox* m_rows;
    QComboBox* m_series;
    FigureTable* m_table;
};

} // namespace plumb
