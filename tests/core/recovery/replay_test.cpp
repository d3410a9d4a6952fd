#include "core/compute/parallel.h"
#include "core/report/report.h"
#include "core/report/verification.h"
#include "core/run/exclusion_scenarios.h"
#include "core/run/release_warnings.h"
#include "core/run/replay_accuracy.h"
#include "core/run/replay_request.h"
#include "core/run/user_results.h"
#include "tests/support/checks.h"
#include "tests/support/stand_in.h"
#include "tests/support/targets.h"

#include <QTemporaryDir>

using namespace plumb;

namespace {

constexpr double kBasisPoint = 1e-4;

RunRequest replayOf(const RunRequest& files) {
    const Recovery recovery = Engine().recover(files, {});
    recovery.checkReplayable();
    return makeReplayRequest(files, recovery.replay);
}

} // namespace

class ReplayTest : public QObject {
    Q_OBJECT

    const StandIn m_model{.scenarios = 1000, .months = 360};
    RunRequest m_files;
    RunRequest m_replay;

    RunRequest shifted(double shift) const {
        RunRequest request = m_replay;
        request.start().shift = shift;
        return request;
    }
    static double gapFrom(const RunRequest& files, const ScenarioSet& set, const std::string& id) {
        return rootMeanSquareGap(*set.paths(id), *files.imported().paths(id).load());
    }

private slots:
    void initTestCase() {
        m_files = m_model.request();
        m_replay = replayOf(m_files);
    }

    void uneditedItGivesBackTheFile() {
        RunRequest fromTreasury = m_replay;
        fromTreasury.start() = startOn(m_model.date);
        for (const RunRequest& request : {m_replay, fromTreasury}) {
            const GeneratedSet run(request.simulation());
            for (const ImportedSet::Series& series : m_files.imported().series)
                QVERIFY2(sameBits(*run.set.paths(series.id), *series.paths.load()), series.id.c_str());
        }
    }

    void aTinyEditMovesItNoFurtherThanTheRounding() {
        const GeneratedSet run(shifted(0.01 * kBasisPoint).simulation());
        for (const char* id : {"spot_1m", "ust_1y", "ust_30y", "price_return_govt_intermediate"}) {
            QVERIFY(gapFrom(m_files, run.set, id) > 0);
            VERIFY_NEAR(gapFrom(m_files, run.set, id), 0, 0.1 * kBasisPoint);
        }
    }

    void bondFundsRespondAndEquityStays() {
        StandIn lower = m_model;
        lower.curveShift = -0.01;
        const RunRequest truth = lower.request();
        const GeneratedSet run(shifted(-0.01).simulation());
        for (const char* id : {"equity_us", "price_return_us", "income_return_us"})
            QVERIFY(sameBits(*run.set.paths(id), *m_files.imported().paths(id).load()));
        // The replay must remove nine tenths of the difference that the shift makes.
        for (const char* id : {"ust_10y", "govt_intermediate", "ig_long", "balanced", "price_return_ig_long",
                               "income_return_ig_long"}) {
            const double effect =
                rootMeanSquareGap(*m_files.imported().paths(id).load(), *truth.imported().paths(id).load());
            QVERIFY2(gapFrom(truth, run.set, id) < effect / 10, id);
        }
        const auto returnOf = [&](const char* fund, int month) {
            return run.set.paths(returnPartSeries(kPriceReturn, fund))->row(month)[7] +
                   double{run.set.paths(returnPartSeries(kIncomeReturn, fund))->row(month)[7]};
        };
        double wealth = 1;
        for (int month = 1; month <= m_model.months; ++month) {
            wealth *= 1 + returnOf("balanced", month);
            VERIFY_NEAR(returnOf("balanced", month),
                        0.4 * returnOf("govt_intermediate", month) + 0.6 * returnOf("equity_us", month),
                        3e-6);
        }
        VERIFY_NEAR(run.set.paths("balanced")->row(m_model.months)[7] / wealth, 1, 1e-5);
    }

    void anEditedParameterActsOnTheSameShocks() {
        StandIn edited = m_model;
        edited.sigma[2] *= 1.2;
        edited.level[1] -= 0.01;
        RunRequest request = m_replay;
        Values& values = request.simulation().parameters;
        std::get<double>(values.at("rates.factor3.sigma")) *= 1.2;
        std::get<double>(values.at("rates.factor2.lambda0")) -= 0.01 * m_model.speed[1];
        const RunRequest truth = edited.request();
        const GeneratedSet run(request.simulation());
        for (const char* id : {"ust_1y", "ust_20y"})
            QVERIFY2(gapFrom(truth, run.set, id) < gapFrom(m_files, run.set, id) / 10, id);
        VERIFY_CONTAINS(provenance(request), "2 parameters changed");
    }

    void itsBitsDependOnNoSliceThreadOrInstructionSet_data() { addTargetRows(); }
    void itsBitsDependOnNoSliceThreadOrInstructionSet() {
        QFETCH(qint64, target);
        const Simulation simulation = shifted(-0.01).simulation();
        const std::vector<std::string> ids{"ust_20y", "ig_long", "price_us"};
        const GeneratedSet whole(simulation);
        const std::vector<PathsPtr> expected = whole.set.fetch(ids, {});
        const ScopedSimdTarget chosen(target);
        const ThreadLimit one(1);
        Simulation shorter = simulation;
        shorter.scenarios = 700;
        shorter.months = 60;
        const GeneratedSet part(shorter);
        const ScenarioSet slice = part.set.slicer.value()(512, 100);
        QCOMPARE(slice.scenarioNumber(0), 513);
        for (size_t i = 0; i < ids.size(); ++i)
            QVERIFY2(sameBits(*part.set.paths(ids[i]), *expected[i]) &&
                         sameBits(*slice.paths(ids[i]), *expected[i], 512),
                     ids[i].c_str());
    }

    void aRecoveryDoesNotDependOnTheThreads() {
        const ThreadLimit one(1);
        QCOMPARE(replayOf(m_files).simulation().replay->key, m_replay.simulation().replay->key);
    }

    void aSubsetKeepsTheScenariosThatWerePickedFromTheFile() {
        RunRequest files = m_files, lower = shifted(-0.02);
        lower.simulation().months = 120;
        Engine engine;
        for (const Picker picker : {Picker::Balanced, Picker::Academy}) {
            files.subset = lower.subset = Subset{50, picker};
            QCOMPARE(engine.scenarios(lower).numbers, engine.scenarios(files).numbers);
        }
    }

    void anotherFileOrFundResponseHasOtherKeys() {
        const auto keysWith = [this](const std::function<void(RecoveredFile&)>& edit) {
            RecoveredFile recovered = static_cast<const RecoveredFile&>(*m_replay.simulation().replay);
            edit(recovered);
            RunRequest request = shifted(0.01);
            request.simulation().scenarios = request.simulation().months = 12;
            request.simulation().replay = Shared(Replay(recovered));
            const GeneratedSet run(request.simulation());
            return std::array{run.set.cacheKeyFor("", {"ig_long"}), run.generator.fingerprint(run.set, {}),
                              scenarioSetKey(request)};
        };
        const auto original = keysWith([](RecoveredFile&) {});
        for (const auto& keys :
             {keysWith(
                  [](RecoveredFile& of) { of.files = StandIn{.scenarios = 12}.request().files().scenarios; }),
              keysWith([](RecoveredFile& of) { of.funds.at("ig_long").front().weight *= 2; })})
            for (size_t i = 0; i < keys.size(); ++i)
                QVERIFY(keys.at(i) != original.at(i));
    }

    void itCannotHaveMoreThanItsFile() {
        const auto validated = [this](const std::function<void(Simulation&)>& edit) {
            Simulation simulation = m_replay.simulation();
            edit(simulation);
            Notices notices;
            validate(simulation, notices);
        };
        VERIFY_REFUSED(validated([](Simulation& s) { s.scenarios = 1001; }), ErrorCode::OutOfRange, "1,000");
        VERIFY_REFUSED(validated([](Simulation& s) { s.months = 372; }), ErrorCode::OutOfRange, "360");
        VERIFY_REFUSED(validated([](Simulation& s) { setValue(s.parameters, "equity.model", "slv"); }),
                       ErrorCode::NotApplicable, "equity.model");
    }

    void theExclusionTestsScenariosAreReplayedToo() {
        Engine engine;
        VERIFY_REFUSED(exclusionScenarios(m_replay, engine, {}), ErrorCode::NotApplicable, "16");
        StandIn sixteen{.scenarios = 16, .months = 60, .seed = 9};
        RecoveredFile recovered = static_cast<const RecoveredFile&>(*m_replay.simulation().replay);
        const auto replayedWith = [&](const StandIn& model) {
            recovered.exclusion = model.request().files().scenarios;
            RunRequest request = makeReplayRequest(m_files, Shared(Replay(recovered)));
            request.start().shift = -0.01;
            return exclusionScenarios(request, engine, {}).set;
        };
        const ScenarioSet set = replayedWith(sixteen);
        sixteen.curveShift = -0.01;
        VERIFY_NEAR(gapFrom(sixteen.request(), set, "ust_20y"), 0, 2 * kBasisPoint);
        VERIFY_REFUSED(
            replayedWith({.kappa = {0.5, 0.19, 0.015}, .theta = {0.026, 0.0135, 0.0009}, .scenarios = 16}),
            ErrorCode::NoSolution, "16");
    }

    void aSecondReleaseTestsIt() {
        StandIn other = m_model;
        other.date = "2025-12-31";
        Engine engine;
        const RunRequest release = other.request();
        const ReplayAccuracy same = measureReplayAccuracy(m_replay.simulation().replay, release, engine, {});
        QVERIFY(same.sharesRandomNumbers());
        RunRequest replayed = m_replay;
        replayed.start() = startOn(other.date);
        const SeriesAccuracy& longYield = same.series.at(kLong);
        VERIFY_NEAR(longYield.replayed.paths, gapFrom(release, engine.scenarios(replayed), "ust_20y"),
                    0.01 * kBasisPoint);
        VERIFY_NEAR(longYield.original.paths, gapFrom(release, engine.scenarios(m_files), "ust_20y"),
                    0.01 * kBasisPoint);
        QVERIFY(same.yields.replayed.percentiles < same.yields.original.percentiles / 10);

        ++other.seed;
        const ReplayAccuracy fresh =
            measureReplayAccuracy(m_replay.simulation().replay, other.request(), engine, {});
        QVERIFY(!fresh.sharesRandomNumbers());
        QVERIFY(fresh.yields.replayed.paths > 100 * kBasisPoint);
        VERIFY_NEAR(std::log(fresh.yields.replayed.percentiles / fresh.yields.samplingError), 0, std::log(2));
        QVERIFY(same.isAsExpected() && fresh.isAsExpected());

        --other.seed;
        other.level[2] -= 0.01;
        QVERIFY(
            !measureReplayAccuracy(m_replay.simulation().replay, other.request(), engine, {}).isAsExpected());
    }

    void itsStandardErrorFollowsEveryEditAndFurtherRun() {
        RunRequest request = m_replay;
        request.packs = {loadPack("naic-2026")};
        const RunResult result = Engine().run(request, ResultDetail::Verdicts);
        VERIFY_CONTAINS(findFinding(result.findings, "T4.10y").note, "standard error");
        VERIFY_CONTAINS(Engine().run(shifted(0.01), ResultDetail::Verdicts).notices, "standard error");
        QCOMPARE(resultWarnings(m_replay), std::string(kReplayWarning));
        VERIFY_CONTAINS(resultWarnings(replayOf(StandIn{.scenarios = 50, .months = 24}.request())),
                        "file is small");
    }

    void aDamagedReplayIsRefusedWhenItsProjectOpens() {
        RecoveredFile damaged = static_cast<const RecoveredFile&>(
            *replayOf(StandIn{.scenarios = 50}.request()).simulation().replay);
        RunResult result = Engine().run(makeReplayRequest(m_files, Shared(Replay(damaged))));
        damaged.funds["ust_20y"] = {{BondTerm::Part::Price, k20Y}};
        result.request.simulation().replay = Shared(Replay(damaged));
        const QTemporaryDir folder;
        const std::string path = folder.filePath("damaged.plumb").toStdString();
        addRunToProject(path, "Replay", result);
        VERIFY_REFUSED(openProject(path), ErrorCode::CorruptFile, "replay");
    }

    void aProjectKeepsItAndItsMemoGivesTheEvidence() {
        StandIn model;
        RunRequest replay = replayOf(model.request());
        replay.start().shift = -0.005;
        model.date = "2025-12-31";
        const QTemporaryDir folder;
        const std::string path = folder.filePath("review.plumb").toStdString();
        Engine engine;
        addRunToProject(path, "December", engine.run(model.request()));
        addRunToProject(path, "Lower", engine.run(replay));
        Project project = openProject(path);
        QVERIFY(project.candidates.at(1).request == replay);
        Engine another;
        QVERIFY(allConfirmed(verify(project, another, {})));

        project.selected = 1;
        const Report memo = buildReport(project, another, {});
        VERIFY_CONTAINS(memo.warnings, "not the prescribed scenarios");
        const Report::Section* test =
            findBy(memo.sections, "A test against theirs.csv", &Report::Section::title);
        QVERIFY(test != nullptr);
        VERIFY_CONTAINS(test->paragraphs, "path by path");
    }
};

QTEST_GUILESS_MAIN(ReplayTest)
#include "replay_test.moc"
