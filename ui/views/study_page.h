#pragma once

#include "core/studies/study.h"

#include <QWidget>

namespace plumb {

class XyChart;
class FigureTable;
class HeatMap;

/// Lays out the grids, charts and tables of a study.
class StudyPage : public QWidget {
    Q_OBJECT

public:
    StudyPage();

    void draw(const Study& study, int colour);
    /// The first table. It is always there, though hidden if the study has none.
    FigureTable& table() { return *m_tables.front(); }

signals:
    void cellPicked(int row, int column);
    void chartClicked(double x, double y);

private:
    std::vector<HeatMap*> m_maps;
    std::vector<XyChart*> m_charts;
    std::vector<FigureTable*> m_tables;
    QWidget* m_pictures;
    std::pair<size_t, size_t> m_arranged;
};

} // namespace plumb
