#include "ui/views/overview.h"

#include "core/models/series.h"
#include "core/text/words.h"
#include "ui/charts/shape_chart.h"
#include "ui/document/qt_text.h"
#include "ui/views/fans.h"
#include "ui/widgets/labels.h"

#include <QGridLayout>

namespace plumb {
namespace {

QString verdictsOf(const RunResult& result, const Pack& pack) {
    constexpr size_t mostNamed = 5;
    std::vector<std::string> failures;
    for (const Finding& finding : result.findings)
        if (finding.pack == pack.id && finding.verdict == Verdict::Fail)
            failures.push_back(finding.id);
    if (const size_t count = failures.size(); count > mostNamed + 1) {
        failures.resize(mostNamed);
        failures.push_back(std::to_string(count - mostNamed) + " more");
    }
    return qs(pack.title + ": " + describe(score(result.findings, pack.id)) + '.') +
           (failures.empty() ? QString() : Overview::tr(" Fails %1.").arg(qs(listed(failures, "and"))));
}

} // namespace

Overview::Overview()
    : m_verdicts(wrappingLabel("strong")), m_remarks(wrappingLabel("muted")), m_short(new FanChart),
      m_long(new FanChart), m_curve(new FanChart), m_shapes(new ShapeChart) {
    QBoxLayout& words = addControls();
    words.setDirection(QBoxLayout::TopToBottom);
    words.setSpacing(2);
    words.addWidget(m_verdicts);
    words.addWidget(m_remarks);
    auto* grid = new QGridLayout;
    grid->setSpacing(0);
    grid->addWidget(m_short, 0, 0);
    grid->addWidget(m_long, 0, 1);
    grid->addWidget(m_curve, 1, 0);
    grid->addWidget(m_shapes, 1, 1);
    body().addLayout(grid, 1);
}

void Overview::describeRun() {
    QStringList verdicts;
    for (const Pack& pack : result().request.packs)
        verdicts << verdictsOf(result(), pack);
    m_verdicts->setText(verdicts.join('\n'));
    m_verdicts->setVisible(!verdicts.isEmpty());
    QStringList remarks{qs(provenance(result().request))};
    for (const std::string& notice : result().notices)
        remarks << qs(notice);
    if (!result().request.series.empty())
        remarks << someSeriesOnly();
    m_remarks->setText(remarks.join(' '));
}

QString Overview::draw() {
    describeRun();
    const std::vector<SeriesStatistics>& all = result().statistics;
    const bool whole = !result().shapes.empty();
    m_short->draw(seriesFan(shown(), whole ? *result().find(tenorSeries(kShort)) : all.front()));
    m_long->draw(seriesFan(shown(), whole ? *result().find(tenorSeries(kLong)) : all.back()));
    m_long->setVisible(all.size() > 1);
    const auto curve = curveFan(shown(), std::min(120, result().request.simulation.months));
    m_curve->setVisible(curve.has_value());
    if (curve)
        m_curve->draw(*curve);
    m_shapes->setVisible(whole);
    if (whole)
        m_shapes->draw(result().shapes, shown().backdrop.historyShapes);
    return {};
}

} // namespace plumb
