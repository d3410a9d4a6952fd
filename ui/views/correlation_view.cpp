#include "ui/views/correlation_view.h"

#include "ui/charts/heat_map.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/labels.h"

#include <QVBoxLayout>

namespace plumb {

CorrelationView::CorrelationView() : m_scenarios(new HeatMap), m_history(new HeatMap) {
    QLabel* method = wrappingLabel("muted");
    method->setText(
        tr("Correlations of monthly changes, over all scenarios and months. History's are of changes in "
           "monthly averages, with its gaps filled."));
    addControls().addWidget(method);
    auto* maps = new QHBoxLayout;
    maps->addWidget(m_scenarios);
    maps->addWidget(m_history);
    body().addLayout(maps, 1);
}

QString CorrelationView::draw() {
    if (result().correlations.series.empty())
        return someSeriesOnly();
    m_scenarios->draw(tr("Scenarios"), result().correlations);
    m_history->draw(tr("History, %1").arg(qs(shown().backdrop.historyPeriod())),
                    shown().backdrop.historyCorrelations);
    return {};
}

} // namespace plumb
