#include "core/compute/parallel.h"
#include "core/io/results/result_json.h"
#include "core/run/engine.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"
#include "tests/support/targets.h"

#include <set>

using namespace plumb;

namespace {

void addPresetRows() {
    QTest::addColumn<QString>("calibration");
    for (const std::string& name : presetCalibrationNames())
        QTest::newRow(name.c_str()) << asText(name);
}

RunRequest presetRequest(int scenarios, int months) {
    RunRequest request = calibrationRequest(QTest::currentDataTag(), "2020-12-31", scenarios, months);
    request.monthly = true;
    return request;
}

} // namespace

class GeneratorTest : public QObject {
    Q_OBJECT

private slots:
    void resultsAreTheSameBitsOnOneAndTwoThreads_data() { addPresetRows(); }
    void resultsAreTheSameBitsOnOneAndTwoThreads() {
        const auto runOn = [](int threads) {
            const ThreadLimit limit(threads);
            return resultJson(Engine().run(presetRequest(3001, 120)));
        };
        QVERIFY(runOn(1) == runOn(2));
    }

    void resultsAreTheSameBitsOnEveryTarget_data() { addPresetRows(); }
    void resultsAreTheSameBitsOnEveryTarget() {
        const std::string expected = resultJson(Engine().run(presetRequest(1001, 120)));
        for (const std::int64_t target : runnableTargets()) {
            const ScopedSimdTarget on(target);
            QVERIFY2(resultJson(Engine().run(presetRequest(1001, 120))) == expected, hwy::TargetName(target));
        }
    }

    void aScenarioDependsOnNeitherTheCountNorTheHorizon_data() { addPresetRows(); }
    void aScenarioDependsOnNeitherTheCountNorTheHorizon() {
        const GeneratedSet whole(presetRequest(700, 60).simulation());
        Simulation some = presetRequest(37, 14).simulation();
        some.first = 250;
        const GeneratedSet part(some);
        for (const std::string& id : whole.set.series)
            QVERIFY2(sameBits(*part.set.paths(id), *whole.set.paths(id), 249), id.c_str());
    }

    void whatIsKeptBetweenEditsChangesNoResult() {
        Engine window(SeriesCache::ShockPolicy::Keep);
        RunRequest request = academyRequest(500, 60);
        std::set<std::string> fingerprints;
        for (const std::function<void()>& edit : std::vector<std::function<void()>>{
                 [] {}, [&] { setValue(request.simulation().parameters, "rates.psi", 0.5); },
                 [&] { setValue(request.simulation().parameters, "rates.completion", "nelson-siegel"); },
                 [&] { request.simulation().seed = 2; }, [&] { request.simulation().first = 9; },
                 [&] { request.start().shift = 0.01; }, [&] { request.start().quoted.yields[k5Y] = 0.04; },
                 [&] { request.simulation().months = 72; }}) {
            edit();
            const RunResult result = window.run(request);
            QVERIFY(resultJson(result) == resultJson(Engine().run(request)));
            QVERIFY(fingerprints.insert(result.fingerprint).second);
        }
    }

    void onlyWhatIsAskedForIsMade() {
        const GeneratedSet run(academyRequest(100, 12).simulation());
        QCOMPARE(run.cache.bytes(), 0U);
        const PathsPtr longRate = run.set.paths("ust_20y");
        QCOMPARE(run.set.paths("ust_20y"), longRate);
        QCOMPARE(run.cache.bytes(), 2 * longRate->bytes());
    }

    void droppedSeriesAreMadeAgain() {
        const GeneratedSet roomy(academyRequest(100, 12).simulation());
        GeneratedSet cramped(academyRequest(100, 12).simulation());
        cramped.cache.setBudget(0);
        for (const std::string& id : roomy.set.series)
            QVERIFY(sameBits(*cramped.set.paths(id), *roomy.set.paths(id)));
        cramped.cache.setBudget(0);
        QCOMPARE(cramped.cache.bytes(), 0U);
    }

    void givenShocksAreReplayed() {
        Simulation simulation = academyRequest(1, 1).simulation();
        simulation.shocks = {{1, 0, 0}};
        const GeneratedSet run(simulation);
        const double longRate = std::exp(0.99491 * std::log(0.0443) + 0.00509 * std::log(0.055) +
                                         0.25164 * (0.01 - 0.0265) + 0.0287);
        const double spread = 0.97315 * 0.0265 + 0.02685 * 0.01 + 0.0002 * std::log(0.0443 / 0.055) -
                              0.04148 * 0.19197 * 0.0443;
        VERIFY_NEAR(run.set.paths("ust_20y")->row(1)[0], longRate, 1e-8);
        VERIFY_NEAR(run.set.paths("ust_1y")->row(1)[0], longRate - spread, 1e-8);
    }

    void aSliceOfGivenScenariosHasTheirShocks() {
        std::vector<GivenScenario> given(3);
        given[2].shocks["rates.long"] = {0, 1};
        Notices notices;
        SeriesCache cache;
        const ScenarioSet set = Generator(academyRequest(1, 1).simulation(), given, notices).scenarios(cache);
        const PathsPtr whole = set.paths("ust_20y");
        VERIFY_NEAR(std::log(whole->row(1)[2] / whole->row(1)[0]), 0.0287, 1e-6);
        QVERIFY(sameBits(*set.slicer.value()(1, 2).paths("ust_20y"), *whole, 1));
    }

    void validationRefusesAFaultThatOnlyAModelCanSee() {
        Simulation simulation = academyRequest(1, 1).simulation();
        Notices notices;
        validate(simulation, notices);
        setValue(simulation.parameters, "rates.min_long", 0.5);
        QVERIFY_THROWS_EXCEPTION(InputError, validate(simulation, notices));
    }

    void aCancelledRunLeavesTheEngineUsable() {
        Engine engine;
        std::stop_source stop;
        const Job job(stop.get_token(), [&](double fraction, std::string_view) {
            if (fraction > 0.4)
                stop.request_stop();
        });
        const RunRequest request = academyRequest(500, 60);
        QVERIFY_THROWS_EXCEPTION(Canceled, engine.run(request, ResultDetail::Full, job));
        QVERIFY(resultJson(engine.run(request)) == resultJson(Engine().run(request)));
    }
};

QTEST_GUILESS_MAIN(GeneratorTest)
#include "generator_test.moc"
