#pragma once

#include "core/studies/study.h"
#include "ui/widgets/scroll_pane.h"

namespace plumb {

class XyChart;
class FigureTable;
class HeatMap;
class CardRow;

/// Lays out the cards, grids, charts and tables of a study. It scrolls only where they cannot all be read at
/// once.
class StudyPage : public ScrollPane {
    Q_OBJECT

public:
    StudyPage();

    void draw(const Study& study, int colour);
    /// The first table. It is always there, though hidden if the study has none.
    FigureTable& table() { return *m_tables.front(); }

    CardRow& cards() { return *m_cards; }

signals:
    void cellPicked(int row, int column);
    void chartClicked(double x, double y);
    void linkFollowed(const plumb::Link& link);

private:
    void addPictures(const Study& study);
    void arrangePictures(const Study& study);
    void drawTables(const Study& study);
    void follow(size_t link);

    std::vector<HeatMap*> m_maps;
    std::vector<XyChart*> m_charts;
    std::vector<FigureTable*> m_tables;
    CardRow* m_cards;
    QWidget* m_pictures;
    std::vector<Link> m_links;
    std::pair<size_t, size_t> m_arranged;
};

} // namespace plumb
