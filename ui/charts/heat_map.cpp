#include "ui/charts/heat_map.h"

#include "core/io/table_export.h"
#include "core/models/series.h"
#include "ui/charts/theme.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/dialogs.h"

#include <qcustomplot.h>

#include <cmath>

namespace plumb {

HeatMap::HeatMap(QWidget* parent) : Chart(parent) {
    plot().yAxis->setRangeReversed(true);
    addAction(tr("Copy Figures for Excel"), this,
              [this] { QApplication::clipboard()->setText(qs(figures('\t'))); });
    addAction(tr("Save Figures as CSV…"), this,
              [this] { askAndSaveCsv(this, "correlations", figures(',')); });
}

std::string HeatMap::figures(char delimiter) const {
    std::vector<std::vector<ExportCell>> rows{{title().toStdString()}};
    for (size_t i = 0; i < m_correlations.series.size(); ++i) {
        const std::string label = seriesInfo(m_correlations.series[i]).shortLabel;
        rows[0].emplace_back(label);
        std::vector<ExportCell>& row = rows.emplace_back(1, label);
        row.insert(row.end(), m_correlations.matrix[i].begin(), m_correlations.matrix[i].end());
    }
    return delimitedText(rows, delimiter);
}

void HeatMap::draw(const QString& title, const Correlations& correlations) {
    m_correlations = correlations;
    Exhibit::Axis axis;
    for (const std::string& id : correlations.series)
        axis.categories.push_back(seriesInfo(id).shortLabel);
    begin(title, axis, axis);
    for (QCPAxis* each : {plot().xAxis, plot().yAxis}) {
        each->grid()->setVisible(false);
        each->setBasePen(Qt::NoPen);
        each->setTickPen(Qt::NoPen);
    }
    const size_t size = correlations.series.size();
    for (size_t row = 0; row < size; ++row)
        for (size_t column = 0; column < size; ++column)
            addCell({static_cast<double>(column), static_cast<double>(row)},
                    correlations.matrix[row][column]);

    const double end = static_cast<double>(size) - 0.5;
    finish(-0.5, end, -0.5, end, [correlations](double x, double y) {
        const auto column = static_cast<size_t>(qRound(x));
        const auto row = static_cast<size_t>(qRound(y));
        if (std::max(row, column) >= correlations.series.size())
            return QString();
        return qs(seriesInfo(correlations.series[row]).label + '\n' +
                  seriesInfo(correlations.series[column]).label + '\n' +
                  formatFixed(correlations.matrix[row][column], Unit::Number, 4));
    });
}

void HeatMap::addCell(const QPointF& centre, double correlation) {
    const Theme::Colours& colours = theme().colours();
    // Squared, since yields correlate highly and their differences would otherwise not show.
    const double strength = std::isnan(correlation) ? 0 : 0.04 + 0.9 * correlation * correlation;
    auto* cell = new QCPItemRect(&plot());
    cell->topLeft->setCoords(centre - QPointF(0.5, 0.5));
    cell->bottomRight->setCoords(centre + QPointF(0.5, 0.5));
    cell->setPen(QPen(colours.surface));
    const QColor fill = theme().tint(theme().hue(correlation < 0 ? 4 : 0), strength);
    cell->setBrush(fill);

    auto* figure = new QCPItemText(&plot());
    figure->position->setCoords(centre);
    figure->setText(qs(formatFixed(correlation, Unit::Number, 2)).replace('-', u'−'));
    QFont small = font();
    small.setPixelSize(QFontInfo(small).pixelSize() - 2);
    figure->setFont(small);
    figure->setColor(qGray(fill.rgb()) < 135 ? Qt::white : Qt::black);
}

} // namespace plumb
