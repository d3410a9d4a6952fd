#include "ui/views/statistics_view.h"

#include "core/models/series.h"
#include "ui/document/qt_text.h"
#include "ui/views/fans.h"
#include "ui/widgets/figure_table.h"

#include <QComboBox>
#include <QPushButton>
#include <QVBoxLayout>

namespace plumb {
namespace {

enum StatisticsRows { EveryYear, EveryMonth, EverySeries };

std::vector<TableColumn> statisticsColumns(bool withSeries) {
    std::vector<TableColumn> columns{
        {StatisticsView::tr("Series"), Qt::AlignLeft,
         withSeries ? TableColumn::Use::Everywhere : TableColumn::Use::ExportOnly},
        {StatisticsView::tr("Time"), Qt::AlignLeft}};
    const size_t first = columns.size();
    for (const std::string_view name : Summary::kNames)
        columns.push_back({name.starts_with('p') ? qs(name) : capitalised(qs(name))});
    const auto explain = [&](Summary::Figure figure, const QString& title, const QString& help) {
        columns[first + figure] = {.title = title, .help = help};
    };
    explain(Summary::P50, StatisticsView::tr("Median"),
            StatisticsView::tr("Percentiles are Excel's PERCENTILE.INC."));
    explain(Summary::Stdev, StatisticsView::tr("Stdev"), StatisticsView::tr("Excel's STDEV.S."));
    explain(Summary::Skew, StatisticsView::tr("Skew"), StatisticsView::tr("Excel's SKEW."));
    explain(Summary::Kurtosis, StatisticsView::tr("Kurt"),
            StatisticsView::tr("Excess kurtosis, Excel's KURT."));
    explain(Summary::Dispersion, StatisticsView::tr("Disp."),
            StatisticsView::tr("Dispersion: (p95 − p5) / median."));
    return columns;
}

void addSummaryRow(TableData& table, const SeriesInfo& series, const QString& time, const Summary& summary) {
    std::vector<TableCell>& row =
        table.rows.emplace_back(std::vector<TableCell>{{qs(series.shortLabel)}, {time}});
    for (size_t figure = 0; figure < summary.figures.size(); ++figure)
        row.push_back(Summary::hasUnit(figure)
                          ? TableCell::figure(summary[figure], series.unit, decimalsFor(series.unit))
                          : TableCell::figure(summary[figure], Unit::Number, 3));
}

void addSeriesRows(TableData& table, const SeriesStatistics& statistics, int rows, int months) {
    const SeriesInfo series = seriesInfo(statistics.id);
    const std::vector<int> horizons = keyHorizons(months);
    for (const auto& [month, summary] : statistics.byMonth)
        if (rows == EveryMonth)
            addSummaryRow(table, series, StatisticsView::tr("Month %1").arg(month), summary);
        else if (rows == EveryYear ? isYearEnd(month, months) : std::ranges::count(horizons, month) > 0)
            addSummaryRow(table, series,
                          month == 0 ? StatisticsView::tr("Start") : capitalised(monthInWords(month)),
                          summary);
    for (const auto& [month, summary] : statistics.pooledThrough) {
        addSummaryRow(table, series, StatisticsView::tr("To %1").arg(monthInWords(month)), summary);
        table.rows.back()[1].tip =
            StatisticsView::tr("Months 1 to %1 pooled, as the Academy's report tabulates the spread.")
                .arg(month);
    }
}

} // namespace

StatisticsView::StatisticsView()
    : m_rows(new QComboBox), m_series(new QComboBox), m_table(new FigureTable("statistics")) {
    m_rows->addItems({tr("Every year"), tr("Every month"), tr("All series at the key horizons")});
    m_rows->setAccessibleName(tr("Rows"));
    m_series->setAccessibleName(tr("Series"));
    QBoxLayout& controls = addControls();
    controls.addWidget(m_series);
    controls.addWidget(m_rows);
    controls.addStretch();
    m_table->addButtonsTo(controls);
    body().addWidget(m_table, 1);
    connect(m_rows, &QComboBox::currentIndexChanged, this, &StatisticsView::redraw);
    connect(m_series, &QComboBox::currentIndexChanged, this, &StatisticsView::redraw);
}

QString StatisticsView::draw() {
    const int rows = m_rows->currentIndex();
    const SeriesStatistics& chosen = chooseSeries(*m_series);
    m_series->setEnabled(rows != EverySeries);
    TableData table{.columns = statisticsColumns(rows == EverySeries)};
    for (const SeriesStatistics& series : result().statistics)
        if (rows == EverySeries || &series == &chosen)
            addSeriesRows(table, series, rows, result().request.simulation.months);
    m_table->setData(std::move(table));
    return {};
}

} // namespace plumb
