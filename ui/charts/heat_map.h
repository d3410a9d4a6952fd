// A chart that shows a matrix as colored cells, with the values printed in them if there are few columns.
#pragma once

#include "core/studies/study.h"
#include "ui/charts/chart.h"

namespace plumb {

class HeatMap : public Chart {
    Q_OBJECT

public:
    explicit HeatMap(QWidget* parent = nullptr);

    void draw(const HeatMapData& grid);

protected:
    /// Handles Shift with an arrow key by emitting clicked(column, row) for the adjacent cell.
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Draws a cell at (column, row), colored on a fixed scale from -1 to 1 and labeled if columns are few.
    void addCell(const QPointF& center, double value);

    HeatMapData m_grid;
    QPoint m_selectedCell;
};

} // namespace plumb
