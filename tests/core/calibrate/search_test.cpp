#include "core/calibrate/frontier.h"
#include "core/calibrate/search.h"
#include "core/calibrate/sensitivity.h"
#include "core/calibrate/trust_region.h"
#include "core/text/algorithms.h"
#include "tests/support/checks.h"
#include "tests/support/judging.h"
#include "tests/support/moments.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

using namespace plumb;

namespace {

CriteriaSearch searchFor(const RunRequest& request, const std::vector<std::string>& required,
                         const std::vector<std::string>& wanted = {}) {
    return {.request = request, .aims = aimsMatching(request.packs, required, wanted)};
}

/// The 20Y at year 10: p95 at least 9%, and its deviation at most 1%, which cannot both hold near a 4% mean.
RunRequest opposedRequest() {
    const auto criterion = [](const char* id, const char* keys) {
        return fmt::format("[[criterion]]\nid = '{}'\ntitle = ''\nseries = 'ust_20y'\nmonth = 120\n{}\n", id,
                           keys);
    };
    RunRequest request = academyRequest(2000, 120);
    request.packs = {parsePack("id = 'own'\n" +
                                   criterion("wide", "statistic = 'percentile'\np = 0.95\nat_least = '9%'") +
                                   criterion("narrow", "statistic = 'deviation'\nat_most = '1%'"),
                               "")};
    return request;
}

} // namespace

class SearchTest : public QObject {
    Q_OBJECT

private slots:
    void theDescentFindsTheNearestPointThatMeetsItsAims() {
        // The point of the disc of radius 0.2 around (0.8, 0.8) nearest to (0.2, 0.2).
        const auto outside = [](const std::vector<double>& at) {
            return std::vector{10 * (std::hypot(at[0] - 0.8, at[1] - 0.8) - 0.2)};
        };
        TrustRegionSearch descent({outside, {{100}}}, {0.2, 0.2, 0.5}, {0.2, 0.2, 0.5});
        while (descent.step([](double) {})) {
        }
        VERIFY_NEAR(descent.point()[0], 0.8 - 0.2 / std::sqrt(2), 0.01);
        VERIFY_NEAR(descent.point()[1], 0.8 - 0.2 / std::sqrt(2), 0.01);
        QCOMPARE(descent.point()[2], 0.5);
    }

    void aSpoiledAcademyCalibrationGetsBackToEighteenPasses() {
        RunRequest request =
            academyRequest(10'000, 360, {"rates.tau3=1.2%", "rates.tau1=3.5%", "rates.sigma2=0.015"});
        Engine engine;
        QVERIFY(score(engine.run(request, ResultDetail::Verdicts).findings).fail >= 8);
        const SearchOutcome outcome = calibrate(searchFor(request, {"*"}), engine, {});
        QCOMPARE(outcome.missed(true), 0);
        QVERIFY(outcome.confirmingSeed != outcome.searchSeed);
        request.simulation().parameters = outcome.values;
        for (const int seed : {1, 77}) {
            request.simulation().seed = seed;
            QCOMPARE(score(engine.run(request, ResultDetail::Verdicts).findings).pass, 18);
        }
    }

    void onlyFreeParametersMoveAndOnlyWithinTheirBounds() {
        CriteriaSearch search = searchFor(academyRequest(2000, 360, {"rates.tau3=1%"}), {"long.p95.*"});
        search.free = parseFreeParameters(search.request, {"rates.tau3=0.5%:1.5%"});
        Engine engine;
        const SearchOutcome outcome = calibrate(search, engine, {});
        QCOMPARE(outcome.moved, std::vector<std::string>{"rates.tau3"});
        VERIFY_NEAR(numberIn(outcome.values, "rates.tau3"), 0.015, 1e-9);
        QVERIFY(outcome.missed(true) > 0);
        VERIFY_CONTAINS(outcome.notices, "end of its range for rates.tau3");
        VERIFY_REFUSED(parseFreeParameters(search.request, {"rates.tau3=2%:1%"}), ErrorCode::InvalidRange,
                       "rates.tau3");
        VERIFY_REFUSED(searchFor(search.request, {"T9"}), ErrorCode::UnknownName, "T9");
    }

    void aWantedCriterionGivesWayAndItsOpponentIsNamed() {
        CriteriaSearch search = searchFor(opposedRequest(), {"wide"}, {"narrow"});
        search.free = parseFreeParameters(search.request, {"rates.tau3"});
        Engine engine;
        const SearchOutcome outcome = calibrate(search, engine, {});
        QCOMPARE(outcome.missed(true), 0);
        QCOMPARE(outcome.conflicts.size(), 1U);
        QVERIFY(outcome.conflicts[0].missed == "own:narrow" &&
                outcome.conflicts[0].opposed == std::vector<std::string>{"own:wide"});
    }

    void theDescentFollowsRosenbrocksCurvedValley() {
        // The minimum is at x = y = 1, with both running from −2 to 2.
        const auto residuals = [](const std::vector<double>& at) {
            const double x = 4 * at[0] - 2, y = 4 * at[1] - 2;
            return std::vector{10 * (y - x * x), 10 * (x * x - y), 1 - x, x - 1};
        };
        TrustRegionSearch descent({residuals, std::vector<Penalty>(4, {100})}, {0.2, 0.75}, {0.2, 0.75});
        while (descent.step([](double) {})) {
        }
        VERIFY_NEAR(descent.point()[0], 0.75, 0.02);
    }

    void otherStartingPointsFindTheDeeperValley() {
        const std::vector origin{0.2, 0.2, 0.2}, deepest{0.6, 0.7, 0.5};
        const auto distance = [](const auto& a, const auto& b) {
            return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
        };
        const auto depth = [&](const std::vector<double>& at) {
            return std::vector{std::min(0.3 + 3 * distance(at, origin), distance(at, deepest))};
        };
        VERIFY_NEAR(distance(findBestStart({depth, {{100}}}, origin, 1, [](double) {}), deepest), 0, 0.02);
    }

    void aLimitIsMetByThreeStandardErrorsOfTheFullRun() {
        RunRequest request = academyRequest(8000, 120);
        request.packs = {singleCriterionPack(
            "statistic = 'percentile'\nseries = 'ust_20y'\nmonth = 120\np = 0.99\nat_least = '13%'")};
        CriteriaSearch search = searchFor(request, {"*"});
        search.free = parseFreeParameters(request, {"rates.tau3"});
        Engine engine;
        request.simulation().parameters = calibrate(search, engine, {}).values;
        std::vector<float> values;
        for (request.simulation().seed = 1; request.simulation().seed <= 40; ++request.simulation().seed)
            values.push_back(
                static_cast<float>(engine.run(request, ResultDetail::Verdicts).findings[0].value));
        const SampleMoments spread(values);
        VERIFY_NEAR((spread.mean - 0.13) / std::sqrt(spread.variance), 3, 1.5);
    }

    void anAimFromMonthEndsIsWantedFromSixOfThem() {
        RunRequest request = opposedRequest();
        request.start() = startOn("2025-12-31");
        CriteriaSearch search{.request = request,
                              .free = parseFreeParameters(request, {"rates.tau3"}),
                              .aims = aimsMatching(request.packs, {"wide"}, {}, {"wide"}),
                              .starts = {request.start(), startOn("2008-09-30")}};
        Engine engine;
        const SearchOutcome outcome = calibrate(search, engine, {});
        QCOMPARE(transformed(outcome.aims, &SearchOutcome::AimOutcome::where),
                 (std::vector<std::string>{"2025-12-31", "2008-09-30", "2023-01-31", "2023-07-31",
                                           "2024-01-31", "2024-07-31", "2025-01-31", "2025-07-31"}));
        QVERIFY(outcome.aims.front().required && !outcome.aims.back().required);
        QCOMPARE(outcome.missed(false), 0);
    }

    void aGlobalSearchMeetsCriteriaThatShowNoSlopeNearby() {
        // No scenario comes near 9%, so no small move changes the share.
        RunRequest request = academyRequest(1000, 120, {"rates.tau1=2%", "rates.tau3=0.6%"});
        request.packs = {singleCriterionPack(
            "statistic = 'share'\nseries = 'ust_20y'\nmonth = 120\nabove = '9%'\nat_least = '2%'")};
        CriteriaSearch search = searchFor(request, {"*"});
        search.free = parseFreeParameters(request, {"rates.tau1", "rates.tau3"});
        Engine engine;
        QCOMPARE(calibrate(search, engine, {}).missed(true), 1);
        search.global = true;
        QCOMPARE(calibrate(search, engine, {}).missed(true), 0);
    }

    void aStoppedSearchStillConfirmsItsBest() {
        CriteriaSearch search = searchFor(academyRequest(500, 60, {"rates.tau1=1%"}), {"*.5y"});
        std::stop_source stopEarly;
        search.stopEarly = stopEarly.get_token();
        stopEarly.request_stop();
        Engine engine;
        const SearchOutcome outcome = calibrate(search, engine, {});
        VERIFY_CONTAINS(outcome.notices, "stopped early");
        QCOMPARE(outcome.aims.size(), 4U);
    }

    void sensitivitiesAreRankedAndExactWithoutNoise() {
        // With no volatility to speak of, month 1 of the log long rate gains ψ (τ2 − spread).
        RunRequest request =
            academyRequest(10, 12, {"rates.tau3=0.0001%", "rates.initial_volatility=0.0001%"});
        request.packs = {
            singleCriterionPack("statistic = 'mean'\nseries = 'ust_20y'\nmonth = 1\nat_most = 1")};
        Engine engine;
        const Sensitivities found =
            computeSensitivities(request, {"own", request.packs[0].criteria[0]}, engine, {});
        QVERIFY(std::ranges::is_sorted(found.ranked, std::greater<>(), &Sensitivity::size));
        const auto of = [&](const char* key) {
            return std::ranges::find(found.ranked, key,
                                     [](const Sensitivity& each) { return each.parameter.key; });
        };
        VERIFY_NEAR(of("rates.psi")->whenHigher, found.present.value * std::expm1(0.05 * (0.01 - 0.0265)),
                    1e-8);
        QVERIFY(of("rates.sigma2") == found.ranked.end());
    }

    void theFrontierTradesOneCriterionForTheOther() {
        RunRequest request = opposedRequest();
        const auto aims = aimsMatching(request.packs, {"*"}, {});
        Engine engine;
        const Frontier frontier = traceFrontier(request, {{{aims[0], true}, {aims[1], false}}},
                                                parseFreeParameters(request, {"rates.tau3"}), engine, {});
        QVERIFY(frontier.points.size() >= 5);
        QVERIFY(std::ranges::is_sorted(frontier.points, {},
                                       [](const FrontierPoint& point) { return point.findings[1].value; }));
        request.simulation().parameters = frontier.points.back().values;
        QCOMPARE(engine.run(request).findings[0].value, frontier.points.back().findings[0].value);
    }

    void aPreviewAgreesWithTheWholeRunOnWhatItShows() {
        Engine engine;
        const RunRequest edited =
            calibrationRequest("three-factor-2026", "2020-12-31", 300, 360, {"rates.factor3.sigma=0.03"});
        const RunResult before = engine.run(calibrationRequest("three-factor-2026", "2020-12-31", 300)),
                        whole = Engine().run(edited);
        const Preview preview =
            engine.preview(edited, before, {.series = {"ust_20y"}, .points = {{"ust_5y", 120}}}, {});
        QCOMPARE(preview.findStatistics("ust_20y")->byMonth.at(200).values,
                 whole.findStatistics("ust_20y")->byMonth.at(200).values);
        QCOMPARE(preview.findStatistics("ust_5y")->byMonth.at(120).values,
                 whole.findStatistics("ust_5y")->byMonth.at(120).values);
        for (size_t i = 0; i < whole.findings.size(); ++i)
            QVERIFY(preview.findings[i].verdict == whole.findings[i].verdict &&
                    (whole.findings[i].verdict > Verdict::Fail ||
                     preview.findings[i].value == whole.findings[i].value));
    }
};

QTEST_GUILESS_MAIN(SearchTest)
#include "search_test.moc"
