#include "ui/window/view_tabs.h"

#include "ui/charts/theme.h"
#include "ui/views/correlation_view.h"
#include "ui/views/criteria_view.h"
#include "ui/views/curve_view.h"
#include "ui/views/fan_view.h"
#include "ui/views/overview.h"
#include "ui/views/shapes_view.h"
#include "ui/views/statistics_view.h"

namespace plumb {

ViewTabs::ViewTabs(Document& document) : m_document(document) {
    add(new Overview, "overview", tr("Overview"));
    add(new CriteriaView(document), "criteria", tr("Criteria"));
    add(new FanView, "fan", tr("Fan chart"));
    add(new CurveView, "curve", tr("Yield curve"));
    add(new ShapesView(document), "shapes", tr("Shapes"));
    add(new CorrelationView, "correlations", tr("Correlations"));
    add(new StatisticsView, "statistics", tr("Statistics"));
    connect(&document, &Document::changed, this, &ViewTabs::refresh);
    connect(&document, &Document::resultChanged, this, &ViewTabs::refresh);
    connect(&Theme::instance(), &Theme::changed, this, &ViewTabs::presentAll);
    refresh();
}

void ViewTabs::add(View* view, const QString& name, const QString& title) {
    view->setObjectName(name);
    addTab(view, title);
}

void ViewTabs::refresh() {
    const Document::Entry& entry = m_document.current();
    const auto result = m_document.resultOf(entry.id);
    if (m_shown && m_shown->result == result && m_shown->colour == entry.colour)
        return;
    m_shown = result
                  ? std::make_shared<const Shown>(Shown{result, backdropFor(result->request), entry.colour})
                  : nullptr;
    presentAll();
}

void ViewTabs::presentAll() {
    for (int index = 0; index < count(); ++index)
        qobject_cast<View*>(widget(index))->present(m_shown);
}

} // namespace plumb
