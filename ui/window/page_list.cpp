#include "ui/window/page_list.h"

#include "core/studies/c1_studies.h"
#include "core/studies/comparison_studies.h"
#include "core/studies/credit_studies.h"
#include "core/studies/curve_studies.h"
#include "core/studies/equity_studies.h"
#include "core/studies/floor_studies.h"
#include "core/studies/gap_studies.h"
#include "core/studies/joint_studies.h"
#include "core/studies/migration_studies.h"
#include "core/studies/overview.h"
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
#include "ui/views/study_view.h"

#include <QCoreApplication>
#include <QObject>

namespace plumb {

namespace {

class PageList {
    Q_DECLARE_TR_FUNCTIONS(PageList)
    using enum PageNeeds;

public:
    PageList(Document& document, EngineThread& thread) : m_document(document), m_thread(thread) {
        ask(tr("Overview"));
        add(overviewStudy, "overview", tr("Overview")).setTakesFirstLook();
        addVerdicts();
        addScenarios();
        addReserves();
        addComparisons();
        ask(tr("What would it take?"));
        add(new CalibrateView(m_document), "calibrate", tr("Calibrate"), ModelAndAims);
        add(new FrontierView(m_document), "frontier", tr("Frontier"), ModelAndAims);
        addFiling();
    }

    std::vector<Question> take() { return std::move(m_questions); }

private:
    void ask(const QString& question) {
        m_questions.push_back({question});
        m_menu.clear();
    }

    void add(View* view, const QString& name, const QString& title, PageNeeds needs = Nothing) {
        view->setObjectName(name);
        view->setWindowTitle(title);
        m_questions.back().pages.push_back({view, needs, m_menu});
    }

    StudyView& add(StudyView::Maker maker, const QString& name, const QString& title,
                   PageNeeds needs = Nothing) {
        auto* view = new StudyView(std::move(maker), m_document, m_thread);
        add(view, name, title, needs);
        return *view;
    }

    void addVerdicts() {
        ask(tr("Does it pass?"));
        auto* criteria = new CriteriaView(m_document);
        add(criteria, "criteria", tr("Verdicts"));
        add(sweepStudy, "sweep", tr("From other starts"), Model)
            .setHint(tr("Double-click a column to start the candidate from there. Hover for a limit."));
        StudyView& sensitivity = add(sensitivityStudy, "sensitivities", tr("What moves it"), ModelAndAims);
        QObject::connect(criteria, &CriteriaView::selected, &sensitivity,
                         [&sensitivity](const QString& criterion) {
                             sensitivity.choose({{"criterion", criterion.toStdString()}});
                         });
    }

    void addScenarios() {
        ask(tr("Does it look right?"));
        add(fanStudy, "fan", tr("Fan charts"))
            .setHint(tr("Hover for the figures. Scroll to zoom, double-click to reset, right-click to copy "
                        "or save."));
        add(shapesStudy, "shapes", tr("Curve shapes"), WholeCurve).addControl(toleranceEditor(m_document));
        add(correlationStudy, "correlations", tr("Correlations"), TwoSeries)
            .setHint(tr("Click a cell, or press Shift and an arrow, for its scatter plot."));
        add(statisticsStudy, "statistics", tr("Statistics"));
        add(tailStudy, "tails", tr("Tail measures"), TwentyYears);
        add(scenarioStudy, "scenario", tr("One scenario"));
        m_menu = tr("Rates");
        add(curveStudy, "curve", tr("Yield curve"), WholeCurve);
        add(fitStudy, "fit", tr("Starting fit"), Model);
        add(negativeRatesStudy, "negative-rates", tr("Negative rates"), WholeCurve);
        add(pileUpStudy, "pile-up", tr("At the floor"), WholeMonthlyCurve);
        add(steadyStateStudy, "steady-state", tr("Steady state"), SteadyState);
        add(backtestStudy, "backtest", tr("Backtest"), Rates);
        m_menu = tr("Equity");
        add(wealthStudy, "wealth", tr("Wealth factors"), Funds);
        add(quartileStudy, "quartiles", tr("By quartile of rates"), MonthlyEquityAndRates);
        add(sharpeStudy, "sharpe", tr("Sharpe ratios"), MonthlyEquity);
        m_menu = tr("Credit");
        add(spreadsStudy, "spreads", tr("Spreads"), Spreads);
        add(excessReturnStudy, "excess-returns", tr("Excess returns"), MonthlyExcessReturns);
        add(creditModelsStudy, "credit-models", tr("Both models"), CreditModel);
        add(ratingSpreadsStudy, "rating-spreads", tr("By rating"), Migration);
        add(transitionsStudy, "transitions", tr("Transitions"), Migration);
        add(defaultRatesStudy, "default-rates", tr("Defaults"), Migration);
    }

    void addReserves() {
        ask(tr("What does it cost?"));
        add(reservesStudy, "reserves", tr("Reserves and capital"), Reserves);
        OptionBar& tail =
            add(reserveTailStudy, "reserve-tail", tr("What makes the tail"), ValuedReserves).options();
        OptionBar& projection = add(ledgerStudy, "projection", tr("Projection"), Contracts).options();
        QObject::connect(&tail, &OptionBar::changed, &projection, [&tail, &projection] {
            if (const auto contract = tail.chosen().find("contract"); contract != tail.chosen().end())
                projection.choose({*contract});
        });
        add(exclusionStudy, "exclusion", tr("Exclusion ratio"), ExclusionRatio);
        add(c1FactorsStudy, "c1-factors", tr("C-1 factors"));
        add(c1ChargeStudy, "c1-charge", tr("C-1 charge"));
        add(bondCapitalStudy, "c1", tr("C-1 from this model"), Migration);
    }

    void addComparisons() {
        ask(tr("Which is better?"));
        add(compareFansStudy, "compare-fans", tr("Fans"), Peer).setShowsPeers();
        add(compareCriteriaStudy, "compare-criteria", tr("Criteria"), Peer)
            .setHint(tr("Hover for a limit."))
            .setShowsPeers();
        add(compareReservesStudy, "compare-reserves", tr("Reserves"), PeerAndReserves).setShowsPeers();
        add(phaseInStudy, "phase-in", tr("Phase-in"), PeerAndReserves).setShowsPeers();
        add(compareParametersStudy, "compare-parameters", tr("Parameters"), Peer).setShowsPeers();
        add(gapStudy, "gaps", tr("Gaps"), Peer).setShowsPeers();
    }

    void addFiling() {
        ask(tr("What do I file?"));
        add(subsetStudy, "subset", tr("Subset"));
        add(subsetSizeStudy, "subset-sizes", tr("How many are enough?"), ValuedReserves)
            .addControl(subsetToleranceEditor(m_document));
        add(pickerBiasStudy, "picker-bias", tr("Is the picker biased?"), ValuedReserves);
        add(fixedScenarioStudy, "fixed", tr("Fixed scenarios and stresses"));
        auto* record = new RecordView(m_document);
        add(record, "record", tr("Choice and history"));
        add(new MemoView(m_document), "memo", tr("Memo"));
        auto* changes = new ChangesView(m_document);
        add(changes, "changes", tr("What changed"));
        QObject::connect(record, &RecordView::compared, changes, [record, changes] {
            changes->showPastRun();
            emit record->linkFollowed({"changes"});
        });
    }

    Document& m_document;
    EngineThread& m_thread;
    std::vector<Question> m_questions;
    /// Where the next pages go.
    QString m_menu;
};

} // namespace

std::vector<Question> makePages(Document& document, EngineThread& thread) {
    return PageList(document, thread).take();
}

} // namespace plumb
