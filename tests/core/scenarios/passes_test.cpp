#include "core/compute/float_pool.h"
#include "core/criteria/judge.h"
#include "core/io/results/result_json.h"
#include "core/run/sketch.h"
#include "core/scenarios/passes.h"
#include "core/stats/scenario_folds.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"
#include "tests/support/targets.h"

#include <fmt/format.h>

#include <random>

using namespace plumb;

namespace {

constexpr int kThreeSlices = 2 * kSliceSize + 77;

/// Counts the slices that are made of a set.
void countSlices(ScenarioSet& set, int& count) {
    set.slicer = [slice = set.slicer.value(), &count](int first, int size) {
        ++count;
        return slice(first, size);
    };
}

/// All that a reader sees of a finding, to the last bit.
std::string everythingOf(const Finding& finding) {
    const Interval interval = finding.interval.value_or(Interval{0, 0});
    std::string text =
        fmt::format("{} {} {} {} {}", finding.id, finding.value, interval.low, interval.high, finding.note);
    for (const ChartData::Trace& trace : finding.evidence.traces)
        text += fmt::format("{} {}", fmt::join(trace.x, " "), fmt::join(trace.y, " "));
    return text;
}

} // namespace

class PassesTest : public QObject {
    Q_OBJECT

private slots:
    void aRunBySlicesIsTheSameBitsAsOneOfWholeSeries_data() {
        QTest::addColumn<QString>("calibration");
        for (const char* name : {"airg", "airg-prescribed", "three-factor-2026", "migration"})
            QTest::newRow(name) << name;
    }
    void aRunBySlicesIsTheSameBitsAsOneOfWholeSeries() {
        QFETCH(QString, calibration);
        RunRequest request =
            calibration == "migration"
                ? migrationRequest("2020-12-31", 9 * kSliceSize + 77, 120)
                : calibrationRequest(calibration.toStdString(), "2020-12-31", 9 * kSliceSize + 77, 120);
        request.packs = loadPacks({"academy-2008", "naic-2023"});
        Engine oneRun(SeriesCache::ShockPolicy::Redraw), window(SeriesCache::ShockPolicy::Keep);
        QVERIFY(resultJson(oneRun.run(request, ResultDetail::Printed)) ==
                resultJson(window.run(request, ResultDetail::Printed)));
    }

    // Reading a month that was not asked for throws, so this also shows that each statistic asks for enough.
    void everyCriterionIsTheSameFromOnlyTheMonthsThatItAsksFor() {
        GeneratedSet run(migrationRequest("2020-12-31", 40, 1200).simulation());
        const Job job;
        for (const std::string& name : presetPackNames())
            for (const Criterion& criterion : loadPack(name).criteria)
                for (const Query* leaf : leavesOf(criterion.query))
                    for (const bool evidence : {false, true}) {
                        if (!std::ranges::all_of(seriesRead(*leaf),
                                                 [&](const auto& id) { return run.set.has(id); }))
                            continue;
                        const MeasuringContext whole{run.set, job, {}, evidence};
                        const ScenarioSet kept = gatherSlices(run.set, monthsRead(*leaf, whole), job);
                        QCOMPARE(fmt::format("{}", measure(*leaf, {kept, job, {}, evidence}).estimate.value),
                                 fmt::format("{}", measure(*leaf, whole).estimate.value));
                    }
    }

    void shortOfMemoryItMakesMorePassesAndFindsTheSame() {
        const Simulation simulation =
            calibrationRequest("three-factor-2026", "2020-12-31", kThreeSlices, 360).simulation();
        const auto findingsWithin = [&](size_t series, int& slices) {
            SeriesCache cache(SeriesCache::ShockPolicy::Keep);
            cache.setBudget(series * Paths::bytesFor(simulation.scenarios, simulation.months));
            Notices notices;
            ScenarioSet set = Generator(simulation, notices).scenarios(cache);
            countSlices(set, slices);
            const Job job;
            std::string all;
            for (const Finding& finding :
                 Judge(cache).judge(loadPack("naic-2023"), {set, job}, bundledHistory()))
                all += everythingOf(finding);
            return all;
        };
        int roomy = 0, cramped = 0;
        QVERIFY(findingsWithin(100, roomy) == findingsWithin(14, cramped));
        QCOMPARE(roomy, 0);
        QVERIFY(cramped > 3);
    }

    void onePassServesAllTheWork() {
        GeneratedSet run(
            calibrationRequest("three-factor-2026", "2020-12-31", 10 * kSliceSize, 240).simulation());
        int slices = 0, seen = 0, done = 0;
        countSlices(run.set, slices);
        std::vector<SetTask> work;
        for (const std::string& id : run.set.mainSeries())
            work.push_back({MonthsNeeded({id}, {12, 240}), [&, id](const ScenarioSet& set) {
                                const PathsPtr paths = set.paths(id);
                                done += static_cast<int>(paths->bytes() == Paths::bytesFor(set.scenarios, 1));
                                QVERIFY_THROWS_EXCEPTION(std::logic_error, paths->row(13));
                            }});
        runTasks(run.set, work, {},
                 SliceTask{{"ust_20y"}, [&](const auto& paths) { seen += paths.at(0)->scenarios(); }});
        QCOMPARE(slices, 10);
        QCOMPARE(seen, run.set.scenarios);
        QCOMPARE(done, std::ssize(work));
        QCOMPARE(run.cache.bytes(), 0U);
    }

    void foldsAgreeWithPlainLoopsOnEveryTarget() {
        std::mt19937 random(19);
        std::vector<std::vector<double>> scenarios(kSliceSize + 21, std::vector<double>(30));
        for (std::vector<double>& path : scenarios)
            std::ranges::generate(
                path, [&] { return random() % 9 == 0 ? kUndefined : static_cast<double>(random() % 7) - 3; });
        std::ranges::fill(scenarios[5], kUndefined);
        const Sample sample = levels(makePaths(scenarios), {0, 29});
        for (const std::int64_t target : runnableTargets()) {
            const ScopedSimdTarget on(target);
            const ScenarioCounts counts = countsWithin(sample, -2, 2, {});
            const std::vector<float> runs = longestRunsWithin(sample, -2, 2, {}),
                                     lowest = scenarioExtremes(sample, false, {}),
                                     highest = scenarioExtremes(sample, true, {});
            for (size_t i = 0; i < scenarios.size(); ++i) {
                int within = 0, observed = 0, present = 0, longest = 0;
                double least = kUndefined, most = kUndefined;
                for (const double value : scenarios[i]) {
                    present = std::abs(value) < 2 ? present + 1 : 0;
                    longest = std::max(longest, present);
                    within += present > 0 ? 1 : 0;
                    observed += std::isnan(value) ? 0 : 1;
                    least = std::fmin(least, value);
                    most = std::fmax(most, value);
                }
                QCOMPARE(fmt::format("{} {} {} {} {}", counts.within[i], counts.observed[i], runs[i],
                                     lowest[i], highest[i]),
                         fmt::format("{} {} {} {} {}", within, observed, longest, least, most));
            }
        }
    }

    void aLargeBlockIsUsedAgainButNeverShared() {
        constexpr size_t kCount = 3'000'000;
        std::shared_ptr<float> first = allocatePooledFloats(kCount);
        const float* const place = first.get();
        const std::shared_ptr<float> second = allocatePooledFloats(kCount);
        QVERIFY(second.get() != place);
        first.reset();
        QVERIFY(allocatePooledFloats(kCount).get() == place);
    }

    void aSketchIsNearTheFanThatItStandsInFor() {
        Engine engine;
        RunRequest request = academyRequest();
        request.packs.clear();
        const RunResult earlier = engine.run(request);
        QCOMPARE(makeSketch(request, earlier, {"ust_20y"}, engine, {}).at(0).byMonth.at(360)[Summary::P99],
                 earlier.findStatistics("ust_20y")->byMonth.at(360)[Summary::P99]);
        setValue(request.simulation().parameters, "rates.tau1", 0.06);
        const Summary sketched = makeSketch(request, earlier, {"ust_20y"}, engine, {}).at(0).byMonth.at(360);
        const Summary before = earlier.findStatistics("ust_20y")->byMonth.at(360);
        const Summary after = engine.run(request).findStatistics("ust_20y")->byMonth.at(360);
        // It shows at least three quarters of the move, at each band's edge.
        for (const auto figure : {Summary::P5, Summary::P25, Summary::P50, Summary::P75, Summary::P95})
            VERIFY_NEAR(sketched[figure], after[figure], (after[figure] - before[figure]) / 4);
    }
};

QTEST_GUILESS_MAIN(PassesTest)
#include "passes_test.moc"
