#include "ui/views/study_page.h"

#include "ui/charts/heat_map.h"
#include "ui/charts/xy_chart.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/figure_table.h"

#include <QGridLayout>
#include <QVBoxLayout>

#include <algorithm>

namespace plumb {

StudyPage::StudyPage() : m_pictures(new QWidget) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(m_pictures, 1);
    m_tables.push_back(new FigureTable("table"));
    column->addWidget(m_tables.back());
}

void StudyPage::draw(const Study& study, int colour) {
    while (m_maps.size() < study.grids.size()) {
        m_maps.push_back(new HeatMap(m_pictures));
        connect(m_maps.back(), &Chart::clicked, this,
                [this](double x, double y) { emit cellPicked(qRound(y), qRound(x)); });
    }
    while (m_charts.size() < study.charts.size()) {
        m_charts.push_back(new XyChart(m_pictures));
        connect(m_charts.back(), &Chart::clicked, this, &StudyPage::chartClicked);
    }
    while (m_tables.size() < study.tables.size()) {
        m_tables.push_back(new FigureTable("table"));
        layout()->addWidget(m_tables.back());
    }

    const size_t pictures = study.grids.size() + study.charts.size();
    if (const std::pair counts(study.grids.size(), study.charts.size()); counts != m_arranged) {
        m_arranged = counts;
        delete m_pictures->layout();
        auto* grid = new QGridLayout(m_pictures);
        grid->setContentsMargins(0, 0, 0, 0);
        grid->setSpacing(0);
        const int columns = pictures == 4 || (pictures == 3 && !study.grids.empty()) ? 2 : 3;
        const auto place = [&](Chart* chart, bool used) {
            chart->setVisible(used);
            if (!used)
                return;
            const int row = grid->count() / columns, column = grid->count() % columns;
            grid->addWidget(chart, row, column);
            grid->setRowStretch(row, 1);
            grid->setColumnStretch(column, 1);
        };
        for (size_t i = 0; i < m_maps.size(); ++i)
            place(m_maps[i], i < study.grids.size());
        for (size_t i = 0; i < m_charts.size(); ++i)
            place(m_charts[i], i < study.charts.size());
    }
    m_pictures->setVisible(pictures > 0);
    for (size_t i = 0; i < study.grids.size(); ++i)
        m_maps[i]->draw(study.grids[i]);
    for (size_t i = 0; i < study.charts.size(); ++i)
        m_charts[i]->draw(study.charts[i], colour);
    for (size_t i = 0; i < m_tables.size(); ++i) {
        m_tables[i]->setVisible(i < study.tables.size());
        if (i >= study.tables.size())
            continue;
        // The longest words give way when the table is too wide.
        const Table& table = study.tables[i];
        const auto wide = std::ranges::find_if(table.columns, [](const Table::Column& column) {
            return column.title == "Criterion" || column.title == "Parameter";
        });
        const bool wordy = wide != table.columns.end() && table.columns.size() < 9;
        m_tables[i]->setData(table, wordy ? static_cast<int>(wide - table.columns.begin()) : -1);
        m_tables[i]->setAccessibleName(qs(study.tables[i].title));
        if (pictures > 0 || i > 0) {
            m_tables[i]->fitHeight(pictures > 0 && study.tables.size() == 1 && font().pixelSize() < 16 ? 8
                                                                                                       : 5);
        } else {
            m_tables[i]->setMinimumHeight(0);
            m_tables[i]->setMaximumHeight(QWIDGETSIZE_MAX);
        }
    }
}

} // namespace plumb
