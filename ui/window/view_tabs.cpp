#include "ui/window/view_tabs.h"

#include "core/studies/c1_studies.h"
#include "core/studies/comparison_studies.h"
#include "core/studies/credit_studies.h"
#include "core/studies/curve_studies.h"
#include "core/studies/equity_studies.h"
#include "core/studies/floor_studies.h"
#include "core/studies/gap_studies.h"
#include "core/studies/joint_studies.h"
#include "core/studies/migration_studies.h"
#include "core/studies/reserve_comparisons.h"
#include "core/studies/reserve_studies.h"
#include "core/studies/run_studies.h"
#include "core/studies/search_studies.h"
#include "core/studies/subset_evidence_studies.h"
#include "core/studies/subset_studies.h"
#include "ui/editors/tolerance_editor.h"
#include "ui/views/calibrate_view.h"
#include "ui/views/changes_view.h"
#include "ui/views/criteria_view.h"
#include "ui/views/frontier_view.h"
#include "ui/views/memo_view.h"
#include "ui/views/option_bar.h"
#include "ui/views/record_view.h"
#include "ui/widgets/theme.h"
#include <QTabBar>

namespace plumb {

ViewTabs::ViewTabs(Document& document, EngineThread& thread) : m_document(document), m_thread(thread) {
    addViews();
    connect(&document, &Document::changed, this, &ViewTabs::refresh);
    connect(&document, &Document::resultChanged, this, &ViewTabs::refresh);

    refresh();
}

void ViewTabs::addViews() {
    addGroup(tr("Overview"));
    add(overviewStudy, "overview", tr("Overview"));
    addGroup(tr("Criteria"));
    auto* criteria = new CriteriaView(m_document);
    add(criteria, "criteria", tr("Verdicts"));
    OptionBar& sensitivity = add(sensitivityStudy, "sensitivities", tr("What moves it")).options();
    connect(criteria, &CriteriaView::selected, this, [&sensitivity](const QString& criterion) {
        sensitivity.choose({{"criterion", criterion.toStdString()}});
    });
    add(sweepStudy, "sweep", tr("From other starts"))
        .setHint(tr("Double-click a column to start the candidate from there. Hover for a limit."));
    addGroup(tr("Reserves"));
    add(reservesStudy, "reserves", tr("Measures"));
    OptionBar& tail = add(reserveTailStudy, "reserve-tail", tr("What makes the tail")).options();
    OptionBar& projection = add(ledgerStudy, "projection", tr("Projection")).options();
    connect(&tail, &OptionBar::changed, this, [&tail, &projection] {
        if (const auto contract = tail.chosen().find("contract"); contract != tail.chosen().end())
            projection.choose({*contract});
    });
    add(exclusionStudy, "exclusion", tr("Exclusion ratio"));
    add(c1FactorsStudy, "c1-factors", tr("C-1 factors"));
    add(c1ChargeStudy, "c1-charge", tr("C-1 charge"));

    addGroup(tr("Compare"));
    add(compareFansStudy, "compare-fans", tr("Fans")).setShowsPeers();
    add(compareCriteriaStudy, "compare-criteria", tr("Criteria"))
        .setHint(tr("Hover for a limit."))
        .setShowsPeers();
    add(compareReservesStudy, "compare-reserves", tr("Reserves")).setShowsPeers();
    add(phaseInStudy, "phase-in", tr("Phase-in")).setShowsPeers();
    add(compareParametersStudy, "compare-parameters", tr("Parameters")).setShowsPeers();
    add(gapStudy, "gaps", tr("Gaps")).setShowsPeers();
    addGroup(tr("Search"));
    add(new CalibrateView(m_document), "calibrate", tr("Calibrate"));
    add(new FrontierView(m_document), "frontier", tr("Frontier"));
    addGroup(tr("Any series"));
    add(fanStudy, "fan", tr("Fan chart"))
        .setHint(
            tr("Hover for the figures. Scroll to zoom, double-click to reset, right-click to copy or save."));
    add(statisticsStudy, "statistics", tr("Statistics"));
    addGroup(tr("Rates"));
    add(curveStudy, "curve", tr("Yield curve"));
    add(shapesStudy, "shapes", tr("Shapes")).addControl(toleranceEditor(m_document));
    add(fitStudy, "fit", tr("Starting fit"));
    add(negativeRatesStudy, "negative-rates", tr("Negative rates"));
    add(pileUpStudy, "pile-up", tr("At the floor"));
    add(steadyStateStudy, "steady-state", tr("Steady state"));
    add(backtestStudy, "backtest", tr("Backtest"));
    addGroup(tr("Equity"));
    add(wealthStudy, "wealth", tr("Wealth factors"));
    add(quartileStudy, "quartiles", tr("By quartile of rates"));
    add(sharpeStudy, "sharpe", tr("Sharpe ratios"));
    addGroup(tr("Credit"));
    add(spreadsStudy, "spreads", tr("Spreads"));
    add(excessReturnStudy, "excess-returns", tr("Excess returns"));
    add(creditModelsStudy, "credit-models", tr("Both models"));
    add(ratingSpreadsStudy, "rating-spreads", tr("By rating"));
    add(transitionsStudy, "transitions", tr("Transitions"));
    add(defaultRatesStudy, "default-rates", tr("Defaults"));
    add(bondCapitalStudy, "c1", tr("C-1 from this model"));
    addGroup(tr("Joint"));
    add(correlationStudy, "correlations", tr("Correlations"))
        .setHint(tr("Click a cell for its scatter plot."));
    add(tailStudy, "tails", tr("Tail measures"));
    add(scenarioStudy, "scenario", tr("One scenario"));
    addGroup(tr("Subsets"));
    add(subsetStudy, "subset", tr("Subset"));
    add(subsetSizeStudy, "subset-sizes", tr("How many are enough?"))
        .addControl(subsetToleranceEditor(m_document));
    add(pickerBiasStudy, "picker-bias", tr("Is the picker biased?"));
    add(fixedScenarioStudy, "fixed", tr("Fixed scenarios and stresses"));
    addGroup(tr("Record"));
    auto* record = new RecordView(m_document);
    add(record, "record", tr("History"));
    add(new MemoView(m_document), "memo", tr("Memo"));
    auto* changes = new ChangesView(m_document);
    add(changes, "changes", tr("What changed"));
    connect(record, &RecordView::compared, this, [this, changes] {
        changes->showPastRun();
        showView("changes");
    });
}

void ViewTabs::addGroup(const QString& title) {
    auto* group = new QTabWidget;
    group->setProperty("role", "group");
    group->tabBar()->setProperty("role", "group");
    group->setTabBarAutoHide(true);
    addTab(group, title);
}

void ViewTabs::add(View* view, const QString& name, const QString& title) {
    view->setObjectName(name);
    view->setWindowTitle(title);
    m_views.push_back(view);
    qobject_cast<QTabWidget*>(widget(count() - 1))->addTab(view, title);
}

StudyView& ViewTabs::add(StudyView::Maker maker, const QString& name, const QString& title) {
    auto* view = new StudyView(std::move(maker), m_document, m_thread);
    add(view, name, title);
    return *view;
}

View& ViewTabs::currentView() const {
    return *qobject_cast<View*>(qobject_cast<QTabWidget*>(currentWidget())->currentWidget());
}

void ViewTabs::showView(const QString& name) {
    for (int index = 0; index < count(); ++index)
        if (auto* view = widget(index)->findChild<View*>(name)) {
            qobject_cast<QTabWidget*>(widget(index))->setCurrentWidget(view);
            setCurrentIndex(index);
        }
}

void ViewTabs::refresh() {
    const auto shown = shownOf(m_document);
    for (View* view : m_views)
        view->present(shown);
}

} // namespace plumb
