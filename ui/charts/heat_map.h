#pragma once

#include "core/studies/study.h"
#include "ui/charts/chart.h"

namespace plumb {

/// A matrix in colour, with the figures in its cells where they fit.
class HeatMap : public Chart {
    Q_OBJECT

public:
    explicit HeatMap(QWidget* parent = nullptr);

    void draw(const HeatMapData& grid);

protected:
    /// Shift and an arrow pick the next cell, as a click on it would.
    void keyPressEvent(QKeyEvent* event) override;

private:
    void addCell(const QPointF& centre, double value);

    HeatMapData m_grid;
    QPoint m_picked;
};

} // namespace plumb
