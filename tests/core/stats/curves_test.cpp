#include "core/models/series.h"
#include "core/scenarios/stored_set.h"
#include "core/stats/correlation.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <cmath>

using namespace plumb;

namespace {

Curve inPercent(std::array<double, kTenorCount> yields) {
    for (double& yield : yields)
        yield /= 100;
    return {yields, {}};
}

const Curve kFlatOnTheLine = inPercent({4.00, 4.05, 4.25, 4.2, 4.2, 4.2, 4.2, 4.2, 4.10, 9});
const Curve kHumpOnTheLine = inPercent({3.00, 3.2, 3.4, 3.6, 3.8, 4.0, 4.10, 4.0, 4.00, 4});
const Curve kHumpOverValley = inPercent({3.00, 2.8, 3.4, 3.6, 3.8, 4.0, 4.30, 4.0, 4.00, 4});
const Curve kValleyOverHump = inPercent({3.00, 2.6, 3.4, 3.6, 3.8, 4.0, 4.30, 4.0, 4.00, 3});

} // namespace

class CurvesTest : public QObject {
    Q_OBJECT

private slots:
    void shapesFollowTheFirstRuleThatFits() {
        QCOMPARE(classifyCurve(startOn("2008-09-30").curve(), {}), Normal);
        QCOMPARE(classifyCurve(startOn("2023-12-29").curve(), {}), Inverted);
        QCOMPARE(classifyCurve(startOn("2024-12-31").curve(), {}), Valley);
        QCOMPARE(classifyCurve(kFlatOnTheLine, {}), Flat);
        QCOMPARE(classifyCurve(kFlatOnTheLine, {.flat = 0.0024}), Inverted);
        QCOMPARE(classifyCurve(kHumpOnTheLine, {}), Normal);
        QCOMPARE(classifyCurve(kHumpOnTheLine, {.hump = 0.0009}), Humped);
        QCOMPARE(classifyCurve(kHumpOverValley, {}), Humped);
        QCOMPARE(classifyCurve(kValleyOverHump, {}), Valley);
    }

    void sharesCountScenariosAndNotPadding() {
        std::vector<std::pair<std::string, PathsPtr>> series;
        series.reserve(kTenorCount);
        for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
            series.emplace_back(tenorSeries(tenor), makePaths({{kFlatOnTheLine[tenor]},
                                                               {kHumpOverValley[tenor]},
                                                               {kHumpOverValley[tenor]},
                                                               {kValleyOverHump[tenor]}}));
        const ShapeShares shares = shapeShares(makeStoredSet({}, series), std::array{0}, {}, {}).front();
        QCOMPARE(shares.shapes, (std::array{0.0, 0.25, 0.0, 0.5, 0.25}));
        QCOMPARE(shares.inversions, (std::array{0.0, 0.0, 0.0, 0.25, 0.25}));
    }

    void correlationsAreOfMonthlyChanges() {
        // The changes are (1, 2, 3, 4) and (1, 3, 2, 6): 7 / √(5 × 14).
        const ScenarioSet set = makeStoredSet({}, {{"ust_2y", makePaths({{0, 1, 3}, {10, 13, 17}})},
                                                   {"ust_5y", makePaths({{5, 6, 9}, {0, 2, 8}})},
                                                   {"ust_7y", makePaths({{0, 0.1, 0.2}, {1, 1.1, 1.2}})}});
        const Matrix matrix = correlate(set, set.series, {1, 2}, {}).matrix;
        VERIFY_NEAR(matrix[0][1], 7 / std::sqrt(70), 1e-12);
        QVERIFY(matrix[1][0] == matrix[0][1] && matrix[0][0] == 1);
        QVERIFY(std::isnan(matrix[2][0]) && std::isnan(matrix[2][2]));
        VERIFY_NEAR(correlate(set, set.series, {2, 2}, {}).matrix[0][1], 1, 1e-12);
    }

    void fundsAreCorrelatedByTheirLogReturns() {
        const ScenarioSet set = makeStoredSet({}, {{"ust_2y", makePaths({{0, 1, 3}, {10, 13, 17}})},
                                                   {"hy", makePaths({{1, 2, 16}, {1, 4, 256}})}});
        VERIFY_NEAR(correlate(set, set.series, {1, 2}, {}).matrix[0][1], 7 / std::sqrt(70), 1e-6);
    }

    void theFirstMonthShowsTheShocksCorrelation() {
        const GeneratedSet run(
            academyRequest(100'000, 1, {"rates.sigma3=0", "rates.rho12=-0.6"}).simulation());
        VERIFY_NEAR(correlate(run.set, {"ust_20y", "slope"}, {1, 1}, {}).matrix[0][1], -0.6,
                    4 * 0.64 / std::sqrt(100'000));
    }
};

QTEST_GUILESS_MAIN(CurvesTest)
#include "curves_test.moc"
