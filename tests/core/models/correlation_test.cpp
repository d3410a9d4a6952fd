#include "core/models/series.h"
#include "core/run/engine.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

using namespace plumb;

namespace {

const std::vector<std::string> kAsPrinted{"equity.correlation.us_return.us_volatility=-0.63",
                                          "credit.correlation.us_volatility=-0.55"};

} // namespace

class CorrelationTest : public QObject {
    Q_OBJECT

private slots:
    void theSlidesMatrixAsPrintedIsRefusedWithItsEigenvalue() {
        Simulation simulation = calibrationRequest("airg", "2025-12-31", 10, 12, kAsPrinted).simulation();
        VERIFY_REFUSED(GeneratedSet{simulation}, ErrorCode::InvalidCorrelation, "5×5", "-0.23",
                       "US volatility", "Credit", "-0.55");
        for (const auto& [key, value] : nearestValidCorrelations(simulation.parameters))
            simulation.parameters[key] = value;
        VERIFY_ACCEPTED(GeneratedSet{simulation});
    }

    // Higham, "Computing the nearest correlation matrix" (2002), section 4.
    void theNearestMatrixIsHighams() {
        const CorrelationBlock block{
            "", {{"a", "A"}, {"b", "B"}, {"c", "C"}}, {{{1, 0}, "ab"}, {{2, 0}, "ac"}, {{2, 1}, "bc"}}};
        const Values nearest = nearestValidEntries(block, {{"ab", 1.0}, {"ac", 0.0}, {"bc", 1.0}});
        VERIFY_NEAR(numberIn(nearest, "ab"), 0.7607, 0.001);
        VERIFY_NEAR(numberIn(nearest, "bc"), 0.7607, 0.001);
        VERIFY_NEAR(numberIn(nearest, "ac"), 0.1573, 0.001);
    }

    void unstatedPairsAreConditionallyIndependent() {
        const ScenarioSet slv = GeneratedSet(calibrationRequest("airg", "2025-12-31", 1, 1).simulation()).set;
        VERIFY_NEAR(slv.model.assumedCorrelation("equity_small", "equity_intl"), 0.515, 1e-12);
        VERIFY_NEAR(slv.model.assumedCorrelation("corp_long", "equity_us"), 0.393, 1e-12);
        VERIFY_NEAR(slv.model.assumedCorrelation("spread_hy", "volatility_us"), 0.55, 1e-12);
        VERIFY_NEAR(slv.model.assumedCorrelation("ust_20y", "equity_us"), 0, 1e-12);
        // Credit regressed on US volatility and return, times their correlations with the small-cap return.
        const double onVolatility = (0.55 - 0.249 * 0.6) / (1 - 0.249 * 0.249),
                     onReturn = (-0.6 + 0.249 * 0.55) / (1 - 0.249 * 0.249);
        VERIFY_NEAR(slv.model.assumedCorrelation("spread_hy", "equity_small"),
                    -0.169 * onVolatility + 0.829 * onReturn, 1e-12);
        VERIFY_NEAR(slv.model.assumedCorrelation("spread_hy", "slope"), -0.35 * -0.19197, 1e-12);

        const ScenarioSet jump =
            GeneratedSet(calibrationRequest("three-factor-2026", "2025-12-31", 1, 1,
                                            {"equity.us.rho=-0.68", "equity.intl.rho=-0.68"})
                             .simulation())
                .set;
        VERIFY_NEAR(jump.model.assumedCorrelation("spread_hy", "ust_20y"), -0.25, 1e-12);
        VERIFY_NEAR(jump.model.assumedCorrelation("spread_hy", "volatility_us"), 0.6, 1e-12);
        VERIFY_NEAR(jump.model.assumedCorrelation("volatility_us", "equity_intl"), -0.68 * 0.63, 1e-12);
        VERIFY_NEAR(jump.model.assumedCorrelation("volatility_us", "volatility_intl"),
                    0.68 * 0.68 * 0.63 + (1 - 0.68 * 0.68) * 0.318, 1e-12);
    }

    void theFirstMonthRealisesTheAssumedCorrelations() {
        const GeneratedSet run(calibrationRequest("airg", "2025-12-31", 100'000, 1,
                                                  {"rates.sigma3=0", "equity.us.sigma_v=0.01",
                                                   "equity.small.sigma_v=0.01", "credit.hy.sigma=0.01"})
                                   .simulation());
        const std::vector<std::string> ids{"ust_20y", "equity_us", "equity_small", "volatility_us",
                                           "spread_hy"};
        const Matrix realised = correlate(run.set, ids, {1, 1}, {}).matrix;
        for (size_t a = 0; a < ids.size(); ++a)
            for (size_t b = 0; b < a; ++b)
                VERIFY_NEAR(realised[a][b], run.set.model.assumedCorrelation(ids[a], ids[b]),
                            4 / std::sqrt(100'000));
    }

    void anyModelsGoTogetherAndChangeNoBitOfTheRates() {
        const auto wordsOf = [](size_t section) { return modelChoices().at(section).choices; };
        for (const Choice& rates : wordsOf(0)) {
            const GeneratedSet alone(academyRequest(40, 24, {"rates.model=" + rates.word}).simulation());
            for (const Choice& equity : wordsOf(1))
                for (const Choice& funds : wordsOf(2))
                    for (const Choice& credit : wordsOf(3)) {
                        const RunRequest request =
                            academyRequest(40, 24,
                                           {"rates.model=" + rates.word, "equity.model=" + equity.word,
                                            "funds.model=" + funds.word, "credit.model=" + credit.word});
                        const GeneratedSet joint(request.simulation());
                        for (const PathsPtr& paths : joint.set.fetch(joint.set.series, {}))
                            QVERIFY(std::ranges::all_of(paths->at(24),
                                                        [](float value) { return std::isfinite(value); }));
                        for (const std::string& id : allTenorSeries())
                            QVERIFY(sameBits(*joint.set.paths(id), *alone.set.paths(id)));
                    }
        }
    }

    void anEquityEditRerunsNoRatesAndARateEditNoEquity() {
        SeriesCache cache;
        const auto setWith = [&](const std::string& setting) {
            Notices notices;
            return Generator(calibrationRequest("airg", "2025-12-31", 50, 12, {setting}).simulation(),
                             notices)
                .scenarios(cache);
        };
        QCOMPARE(setWith("equity.us.a=5%").paths("ust_20y"), setWith("equity.us.a=6%").paths("ust_20y"));
        QCOMPARE(setWith("rates.psi=0").paths("equity_us"), setWith("rates.psi=1").paths("equity_us"));
        QVERIFY(
            !sameBits(*setWith("rates.psi=0").paths("ig_long"), *setWith("rates.psi=1").paths("ig_long")));
        QVERIFY(!sameBits(*setWith("equity.us.a=5%").paths("balanced"),
                          *setWith("equity.us.a=6%").paths("balanced")));
    }

    void slicesGiveTheSameCorrelations() {
        GeneratedSet run(calibrationRequest("airg", "2025-12-31", 2500, 12).simulation());
        const Matrix whole = correlate(run.set, run.set.mainSeries(), {1, 12}, {}).matrix;
        run.set.maxSeriesInMemory = 3;
        const Correlations sliced = correlate(run.set, run.set.mainSeries(), {1, 12}, {});
        for (size_t a = 0; a < whole.size(); ++a)
            for (size_t b = 0; b <= a; ++b)
                QVERIFY2(sliced.matrix[a][b] == whole[a][b],
                         fmt::format("{} with {}: {} and {}", sliced.series[a], sliced.series[b],
                                     sliced.matrix[a][b], whole[a][b])
                             .c_str());
    }
};

QTEST_GUILESS_MAIN(CorrelationTest)
#include "correlation_test.moc"
