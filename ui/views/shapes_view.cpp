#include "ui/views/shapes_view.h"

#include "ui/charts/shape_chart.h"
#include "ui/document/qt_text.h"
#include "ui/views/fans.h"
#include "ui/widgets/figure_table.h"
#include "ui/widgets/text_field.h"

#include <QVBoxLayout>

namespace plumb {
namespace {

TextField* toleranceField(const QString& name, const QString& help, double ShapeTolerances::*tolerance,
                          Document& document, ProblemLabel& problem) {
    auto* field = new TextField(name, help, problem, [&document, tolerance](const std::string& text) {
        document.edit(ShapesView::tr("Change Shape Tolerance"), [&](RunRequest& request) {
            request.tolerances.*tolerance = TextField::numberIn(text, Unit::BasisPoints);
        });
    });
    field->setFixedWidth(field->fontMetrics().horizontalAdvance("100.0 bp") + 12);
    const auto refresh = [&document, &problem, field, tolerance] {
        problem.dismiss();
        field->showValue(qs(formatValue(document.request().tolerances.*tolerance, Unit::BasisPoints)));
    };
    QObject::connect(&document, &Document::changed, field, refresh);
    refresh();
    return field;
}

std::vector<TableCell> shapeRow(const QString& label, const ShapeShares& shares) {
    std::vector<TableCell> row{{label}};
    for (const auto& part : {shares.shapes, shares.inversions})
        for (const double share : part)
            row.push_back(TableCell::figure(share, Unit::Percent, 1));
    return row;
}

} // namespace

ShapesView::ShapesView(Document& document) : m_chart(new ShapeChart), m_table(new FigureTable("shapes")) {
    auto* problem = new ProblemLabel;
    QBoxLayout& controls = addControls();
    controls.addWidget(plainLabel(tr("Flat within")));
    controls.addWidget(toleranceField(
        tr("Flat tolerance"), tr("A curve is flat if its yields from 3M to 20Y span no more than this."),
        &ShapeTolerances::flat, document, *problem));
    controls.addWidget(plainLabel(tr("Hump or valley beyond")));
    controls.addWidget(toleranceField(tr("Hump tolerance"),
                                      tr("How far an inner tenor must lie above, or below, both 3M and 20Y."),
                                      &ShapeTolerances::hump, document, *problem));
    controls.addWidget(problem, 10);
    controls.addStretch(1);
    body().addWidget(m_chart, 1);
    body().addWidget(m_table);
}

QString ShapesView::draw() {
    if (result().shapes.empty())
        return someSeriesOnly();
    const Backdrop& backdrop = shown().backdrop;
    m_chart->draw(result().shapes, backdrop.historyShapes);

    TableData table{.columns = {{tr("Share of curves"), Qt::AlignLeft}}};
    for (const std::string_view shape : kShapeNames)
        table.columns.push_back({capitalised(qs(shape))});
    for (const TenorPair& pair : kInversionPairs)
        table.columns.push_back({.title = qs(pair.name).replace('/', " > "),
                                 .help = tr("How often this pair of tenors is inverted.")});
    for (const int month : keyHorizons(result().request.simulation.months))
        table.rows.push_back(shapeRow(capitalised(monthInWords(month)), result().shapes.at(month)));
    table.rows.push_back(
        shapeRow(tr("History, %1").arg(qs(backdrop.historyPeriod())), backdrop.historyShapes));
    m_table->setData(std::move(table));
    m_table->fitHeight();
    return {};
}

} // namespace plumb
