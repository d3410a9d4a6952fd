#include "core/studies/all_pages.h"
#include "tests/support/checks.h"
#include "tests/support/driver.h"
#include "tests/support/requests.h"
#include "ui/charts/heat_map.h"
#include "ui/editors/correlation_dialog.h"
#include "ui/editors/pack_dialog.h"
#include "ui/widgets/text_field.h"

#include <fmt/ranges.h>

#include <QDialogButtonBox>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTableWidget>

#include <algorithm>

using namespace plumb;

namespace {

double figureIn(const Table& table, const std::string& row, const std::string& column) {
    const auto place =
        std::ranges::find(table.columns, column, &Table::Column::title) - table.columns.begin();
    return std::ranges::find(table.rows, row, [](const auto& cells) { return cells[0].text; })
        ->at(static_cast<size_t>(place))
        .number.value();
}

/// Returns a small run of each preset, of rating migration, of files, of a subset and of a few series.
std::vector<RunRequest> requestsOfEveryKind() {
    std::vector<RunRequest> requests{migrationRequest("2020-12-31", 64, 36)};
    for (const std::string& preset : presetCalibrationNames())
        requests.push_back(calibrationRequest(preset, "2020-12-31", 64, 36));
    RunRequest request = calibrationRequest("airg", "2020-12-31", 64, 36);
    requests.push_back(asImportedRequest(request, {"ust_1y", "ust_20y", "equity_us"}));
    request.contracts = presetContracts();
    request.c1 = defaultC1Inputs();
    requests.emplace_back(request).subset = Subset{16};
    requests.emplace_back(request).series = {"ust_1y", "equity_us"};
    requests.emplace_back(academyRequest(64, 36)).series = {"ust_1y", "ust_20y"};
    return requests;
}

std::vector<std::string> valuesToTry(const StudyOption& option) {
    if (option.kind == StudyOption::Kind::Flag)
        return {"0", "1"};
    if (option.kind != StudyOption::Kind::Choice)
        return {std::to_string(option.low), std::to_string(option.high)};
    std::vector<std::string> words(option.choices.size());
    std::ranges::transform(option.choices, words.begin(), &Choice::word);
    return words;
}

/// Builds the page with the engine only if it declares the need, and then varies each option that is not yet
/// chosen. The first option to be varied takes every value, and later ones their first and last.
void buildOverOptions(const PageDescriptor& page, const ShownResult& shown, Engine& engine,
                      const ChosenOptions& chosen, bool everyValue = true) {
    StudyContext context =
        shown.studyContext(chosen, usesEngine(page, shown.studyContext(chosen)) ? &engine : nullptr);
    try {
        makeStudy(page, context);
    } catch (const std::logic_error& error) {
        QFAIL(qPrintable(asText(fmt::format("{} with {}: {}", page.id, chosen, error.what()))));
    }
    for (const StudyOption& option : context.options()) {
        if (chosen.contains(option.key))
            continue;
        const std::vector<std::string> values = valuesToTry(option);
        for (const std::string& value : everyValue ? values : std::vector{values.front(), values.back()}) {
            ChosenOptions next = chosen;
            next[option.key] = value;
            buildOverOptions(page, shown, engine, next, false);
        }
    }
}

} // namespace

class StudiesTest : public QObject {
    Q_OBJECT

    std::optional<Driver> m_user;

private slots:
    void init() { m_user.emplace(); }
    void cleanup() { m_user.reset(); }

    void aPageThatDeclaresNoNeedOfTheEngineNeverAsksForIt() {
        std::vector<PageDescriptor> pages{kPresentationPage};
        for (const StudyView* view : m_user->window().views().findChildren<StudyView*>())
            if (view->descriptor().needsEngine != kAlwaysNeedsEngine)
                pages.push_back(view->descriptor());
        QVERIFY(pages.size() > 10);
        Engine engine;
        std::shared_ptr<const RunResult> previous;
        for (const RunRequest& request : requestsOfEveryKind()) {
            const auto result = std::make_shared<const RunResult>(engine.run(request));
            const ShownResult shown{
                .result = result, .peers = {{"Current", 0, result}}, .baseline = previous};
            for (const PageDescriptor& page : pages)
                buildOverOptions(page, shown, engine, {});
            buildOverOptions(kCorrelationsPage, shown, engine, {{"row", "1"}, {"column", "0"}});
            // These pages must be able to follow a dragged slider.
            for (const PageDescriptor& page : {kOverviewPage, kFanPage, kPresentationPage})
                QVERIFY2(!request.series.empty() || !usesEngine(page, shown.studyContext()), page.id);
            previous = result;
        }
    }

    void askingForAnEngineThatIsAbsentIsALogicError() {
        const RunResult result = Engine().run(academyRequest(10, 12));
        StudyContext context(result, {{"paths", "1"}});
        QVERIFY_THROWS_EXCEPTION(std::logic_error, makeStudy(kFanPage, context));
    }

    void aStudyThatThrowsIsMarkedAsFailed() {
        m_user->startWith("academy-2008", "2008-09-30", "10");
        QVERIFY(m_user->settle());
        EngineThread thread;
        StudyView view({.make = [](StudyContext&) -> Study { throw std::runtime_error("It broke."); }},
                       m_user->document(), thread);
        view.show();
        view.present(currentShownResult(m_user->document()));
        QTRY_VERIFY(view.study().error == ErrorCode::TaskFailed);
        QCOMPARE(view.study().whyUnavailable, "It broke.");
    }

    void lowForLongOffersItsStartInOneClick() {
        Driver& user = *m_user;
        user.startWith("three-factor-2026", "2025-12-31", "2000");
        user.find<QAbstractButton>("complete").click();
        QVERIFY(user.settle());
        QCOMPARE(user.verdictOf("T4.10y"), "– N/A");
        user.selectCriterion("T4.10y");
        auto& remedy = user.find<QPushButton>("remedy", &user.showView("criteria"));
        QCOMPARE(remedy.text(), "Run from 2020-12-31");
        Driver::click(remedy);
        QVERIFY(user.settle());
        VERIFY_CONTAINS(user.verdictOf("T4.10y"), "✓ Pass");
    }

    void theSweepIsAGridWhoseColumnsLoadTheirStart() {
        Driver& user = *m_user;
        user.startWith("airg", "2025-12-31", "300");
        QVERIFY(user.settle());
        const Table grid = user.study("sweep").tables.at(0);
        QCOMPARE(grid.columns.size(), 11U);
        auto& table = user.find<DataTableView>("table", &user.showView("sweep"));
        emit table.activated(table.model()->index(0, 7));
        QVERIFY(user.settle());
        QCOMPARE(user.simulation().start.curve()[kLong], 0.07);
        QCOMPARE(findFinding(user.result()->findings, "long.p95.30y").value,
                 figureIn(grid, "academy-2008-vm20  long.p95.30y", "20Y at 7%"));
        QCOMPARE(user.study("sweep", {{"starts", "dates"}}).tables.at(0).columns.at(1).title, "2006-12-29");
    }

    void theFloorStudiesShowBeforeAndAfter() {
        Driver& user = *m_user;
        user.startWith("three-factor-2026", "2020-12-31", "500");
        QVERIFY(user.settle());
        const Table negative = user.study("negative-rates").tables.at(0);
        QVERIFY(figureIn(negative, "Share negative, before the floor", "1Y") >
                2 * figureIn(negative, "Share negative, after the floor", "1Y"));
        QVERIFY(figureIn(negative, "Lowest, before the floor", "3M") <
                figureIn(negative, "Lowest, after the floor", "3M"));
        const Table pile = user.study("pile-up").tables.at(0);
        QVERIFY(figureIn(pile, "Within 10 bp, after the floor", "1Y") >
                figureIn(pile, "Within 10 bp, before the floor", "1Y"));
        VERIFY_CONTAINS(user.study("steady-state").remark, "carried on to 100 years");
        QCOMPARE(user.simulation().months, 360);
    }

    void aViewOffersTheModelThatItLacks() {
        Driver& user = *m_user;
        user.startWith("academy-2008", "2008-09-30", "200");
        QVERIFY(user.settle());
        VERIFY_CONTAINS(user.study("wealth").whyUnavailable, "no equity");
        QVERIFY(!user.study("wealth").error);
        Driver::click(user.find("remedy", &user.showView("wealth")));
        QVERIFY(user.settle());
        QVERIFY(user.study("wealth").charts.at(0).y.logarithmic);
    }

    void aCorrelationCellOpensItsScatterPlot() {
        Driver& user = *m_user;
        user.startWith("airg", "2025-12-31", "500");
        QVERIFY(user.settle());
        const Study& study = user.study("correlations", {{"first", "11"}, {"last", "20"}});
        QCOMPARE(study.grids.at(0).title, "Realised over years 11 to 20");
        VERIFY_NEAR(study.grids.at(1).values[6][2], -0.6, 1e-12);
        QCOMPARE(study.grids.at(2).values[6][2], -0.67);
        emit user.showView("correlations").findChild<HeatMap*>()->clicked(2, 6);
        QVERIFY(user.settle());
        QCOMPARE(study.charts.at(0).x.title, "US large cap equity");
    }

    void oneScenarioIsThatScenarioOfTheRun() {
        m_user->startWith("airg", "2025-12-31", "500");
        QVERIFY(m_user->settle());
        const Table table = m_user->study("scenario", {{"scenario", "321"}, {"figures", "1"}}).tables.at(0);
        QCOMPARE(figureIn(table, "7", "High yield"),
                 widen(GeneratedSet(m_user->simulation()).set.paths("hy")->row(84)[320]));
    }

    void anInvalidMatrixIsExplainedAndTheNearestOnlyOffered() {
        Driver& user = *m_user;
        user.startWith("airg", "2025-12-31", "100");
        QString status;
        bool couldApply = true;
        Driver::answer<CorrelationDialog>([&](CorrelationDialog& dialog) {
            Driver::choose(*dialog.findChild<QComboBox*>(), "Credit");
            auto& table = *dialog.findChild<QTableWidget*>();
            table.item(3, 2)->setText("-0.63");
            table.item(4, 2)->setText("-0.55");
            status = dialog.findChild<QLabel*>("status")->text();
            couldApply = dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->isEnabled();
            Driver::click(*dialog.findChild<QPushButton*>("nearest"));
            dialog.accept();
        });
        user.find<QPushButton>("Edit correlations").click();
        VERIFY_CONTAINS(status, "-0.23");
        QVERIFY(!couldApply);
        const double mended = numberIn(user.simulation().parameters, "credit.correlation.us_volatility");
        QVERIFY(mended > -0.55 && mended < -0.3);
    }

    void aPackIsCopiedEditedAndRefusedWhileBroken() {
        Driver& user = *m_user;
        user.startWith("airg", "2020-12-31", "500");
        QString broken;
        Driver::answer<PackDialog>([&](PackDialog& dialog) {
            auto& text = *dialog.findChild<QPlainTextEdit*>();
            const QString copy = text.toPlainText();
            text.setPlainText(QString(copy).replace("peak_percentile", "peak_percentil"));
            broken = dialog.findChild<QLabel*>("status")->text() +
                     (dialog.findChild<QPushButton*>("use")->isEnabled() ? "" : " (refused)");
            text.setPlainText(QString(copy).replace("at_least = \"10%\"", "at_least = 0"));
            dialog.accept();
        });
        user.find<QAbstractButton>("edit naic-2022").click();
        VERIFY_CONTAINS(
            broken,
            "line 9: \"statistic\" cannot be \"peak_percentil\". Did you mean peak_percentile? (refused)");
        QVERIFY(user.settle());
        QCOMPARE(findFinding(user.result()->findings, "T4.10y").pack, "naic-2022-copy");
        VERIFY_CONTAINS(user.verdictOf("T4.10y"), "✓ Pass");
    }

    void theTransitionMatrixIsEditedWholeAndEveryViewDraws() {
        Driver& user = *m_user;
        user.startWithMigration("2025-12-31", "500");
        QString problem;
        Driver::answer<QDialog>([&](QDialog& dialog) {
            auto* table = dialog.findChild<QTableWidget*>();
            table->item(3, 4)->setText("7.59");
            dialog.accept();
            problem = dialog.findChild<QLabel*>("problem")->text();
            table->item(3, 3)->setText("85.93");
            dialog.accept();
        });
        Driver::click(user.find("Edit transitions"));
        VERIFY_CONTAINS(problem, "row BBB: it sums to 101%");
        QCOMPARE(user.simulation().parameters.at("credit.transition.bbb.hy"), Value(0.0759));
        QVERIFY(user.settle());
        for (const char* view :
             {"credit-models", "rating-spreads", "transitions", "default-rates", "spreads", "excess-returns"})
            QCOMPARE(user.study(view).whyUnavailable, "");
        user.visitEveryView();
    }
};

QTEST_MAIN(StudiesTest)
#include "studies_test.moc"
