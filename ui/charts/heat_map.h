#pragma once

#include "core/stats/correlation.h"
#include "ui/charts/chart.h"

namespace plumb {

/// A correlation matrix in colour, with the figures in its cells.
class HeatMap : public Chart {
    Q_OBJECT

public:
    explicit HeatMap(QWidget* parent = nullptr);

    void draw(const QString& title, const Correlations& correlations);

private:
    void addCell(const QPointF& centre, double correlation);
    std::string figures(char delimiter) const;

    Correlations m_correlations;
};

} // namespace plumb
