#include "ui/charts/heat_map.h"

#include "core/io/tables/table_export.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/clipboard.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/theme.h"

#include <qcustomplot.h>

#include <algorithm>
#include <cmath>

namespace plumb {

HeatMap::HeatMap(QWidget* parent) : Chart(parent) {
    plot().yAxis->setRangeReversed(true);
    connect(this, &Chart::clicked, this,
            [this](double x, double y) { m_selectedCell = QPointF(x, y).toPoint(); });
    addAction(tr("Copy Figures for Excel"), this, [this] { copyTable(makeTable(m_grid)); });
    addAction(tr("Save Figures as CSV…"), this,
              [this] { askAndSaveCsv(this, title(), delimitedText(makeTable(m_grid), ',')); });
}

void HeatMap::draw(const HeatMapData& grid) {
    m_grid = grid;
    begin(toQString(grid.title), {.categories = grid.columns}, {.categories = grid.rows});
    for (QCPAxis* each : {plot().xAxis, plot().yAxis}) {
        each->grid()->setVisible(false);
        each->setBasePen(Qt::NoPen);
        each->setTickPen(Qt::NoPen);
    }
    for (size_t row = 0; row < grid.rows.size(); ++row)
        for (size_t column = 0; column < grid.columns.size(); ++column)
            addCell({static_cast<double>(column), static_cast<double>(row)}, grid.values[row][column]);
    finish(-0.5, static_cast<double>(grid.columns.size()) - 0.5, -0.5,
           static_cast<double>(grid.rows.size()) - 0.5, [this](double x, double y) {
               const auto column = static_cast<size_t>(qRound(x)), row = static_cast<size_t>(qRound(y));
               if (row >= m_grid.rows.size() || column >= m_grid.columns.size())
                   return QString();
               return toQString(m_grid.rows[row] + '\n' + m_grid.columns[column] + '\n' +
                                formatFixed(m_grid.values[row][column], m_grid.unit, 4));
           });
}

void HeatMap::keyPressEvent(QKeyEvent* event) {
    const auto along = [&](Qt::Key back, Qt::Key forth) {
        return static_cast<int>(event->key() == forth) - static_cast<int>(event->key() == back);
    };
    const QPoint step(along(Qt::Key_Left, Qt::Key_Right), along(Qt::Key_Up, Qt::Key_Down));
    if (step.isNull() || !event->modifiers().testFlag(Qt::ShiftModifier) || m_grid.rows.empty())
        return Chart::keyPressEvent(event);
    emit clicked(std::clamp(m_selectedCell.x() + step.x(), 0, static_cast<int>(m_grid.columns.size()) - 1),
                 std::clamp(m_selectedCell.y() + step.y(), 0, static_cast<int>(m_grid.rows.size()) - 1));
}

void HeatMap::addCell(const QPointF& center, double value) {
    // Correlations cluster near 1 and shares near 0, so each color scale is stretched there.
    const double size = m_grid.unit == Unit::Percent ? std::sqrt(std::abs(value)) : value * value;
    const QColor fill =
        theme().tint(theme().paletteColor(value < 0 ? 4 : 0), std::isnan(value) ? 0 : 0.04 + 0.9 * size);
    auto* cell = new QCPItemRect(&plot());
    cell->topLeft->setCoords(center - QPointF(0.5, 0.5));
    cell->bottomRight->setCoords(center + QPointF(0.5, 0.5));
    cell->setPen(QPen(theme().colors().surface));
    cell->setBrush(fill);
    constexpr size_t kMaxLabeledColumns = 14;
    if (m_grid.columns.size() > kMaxLabeledColumns)
        return;
    auto* label = new QCPItemText(&plot());
    label->position->setCoords(center);
    label->setText(toQString(typeset(formatFixed(value, m_grid.unit, 2))));
    QFont small = font();
    small.setPixelSize(QFontInfo(small).pixelSize() - 2);
    label->setFont(small);
    label->setColor(qGray(fill.rgb()) < 135 ? Qt::white : Qt::black);
}

} // namespace plumb
