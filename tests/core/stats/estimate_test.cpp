#include "core/stats/estimate.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <algorithm>
#include <cmath>
#include <random>

using namespace plumb;

namespace {

constexpr double kNormalP5 = -1.6448536269514722;

/// Standard normal in every month, and so persistent that months are far from independent.
PathsPtr persistentNormals(unsigned seed) {
    std::mt19937 random(seed);
    std::normal_distribution<double> normal;
    std::vector<std::vector<double>> scenarios(1000);
    for (std::vector<double>& path : scenarios) {
        path.push_back(normal(random));
        while (path.size() <= 24)
            path.push_back(0.96 * path.back() + 0.28 * normal(random));
    }
    return makePaths(scenarios);
}

} // namespace

class EstimateTest : public QObject {
    Q_OBJECT

private slots:
    void intervalsCoverTheTruthNineteenTimesInTwenty() {
        constexpr int seeds = 600;
        std::map<QString, int> covered;
        for (unsigned seed = 1; seed <= seeds; ++seed) {
            const PathsPtr paths = persistentNormals(seed);
            const auto note = [&](const QString& name, const Estimate& estimate, double truth) {
                covered[name] += estimate.interval->contains(truth) ? 1 : 0;
            };
            const Sample all = levels(paths, {1, 24});
            const auto sums = scenarioSums(all, {});
            note("pooled mean", estimateFromSums(sums, [](const Sums& s) { return momentsOf(s).mean; }), 0);
            note("pooled deviation", estimateFromSums(sums, [](const Sums& s) { return momentsOf(s).stdev; }),
                 1);
            note("pooled correlation",
                 estimateFromSums(scenarioSums(all, levels(paths, {0, 23}), {}), correlationOf), 0.96);
            // The normal's mean below its 30th percentile is −φ(0.5244)/0.3.
            note("tail mean", estimateTailMean(levels(paths, {24, 24}), 0.3, false), -1.158975);
            for (const MonthRange months : {MonthRange{24, 24}, MonthRange{1, 24}}) {
                const QString kind = months.count() > 1 ? "pooled " : "";
                note(kind + "percentile", estimatePercentile({levels(paths, months), {}}, 0.05), kNormalP5);
                note(kind + "share", estimateShare(levels(paths, months), {.below = kNormalP5}, {}), 0.05);
            }
        }
        for (const auto& [name, count] : covered)
            QVERIFY2(count >= 0.92 * seeds && count <= 0.98 * seeds,
                     qPrintable(QString("%1: %2 of %3").arg(name).arg(count).arg(seeds)));
    }

    // Newcombe, "Two-sided confidence intervals for the single proportion" (1998), table II, method 3.
    void sharesHaveWilsonsInterval() {
        for (const auto& [hits, count, low, high] :
             {std::tuple(81, 263U, 0.2553, 0.3662), {0, 20U, 0.0, 0.1611}, {1, 29U, 0.0061, 0.1718}}) {
            std::vector<float> values(count);
            std::fill_n(values.begin(), hits, 1.0F);
            const Estimate share = estimateShare(perScenario(values), {.above = 0}, {});
            VERIFY_NEAR(share.interval->low, low, 5e-5);
            VERIFY_NEAR(share.interval->high, high, 5e-5);
        }
    }

    void tooFewScenariosLeaveAnEndOpen() {
        const Estimate estimate =
            estimatePercentile({perScenario({1, 2, 3, 4, 5, 6, 7, 8, 9, 10}), {}}, 0.05);
        QVERIFY(estimate.interval->low == -kInfinity && std::isfinite(estimate.interval->high));
    }
};

QTEST_GUILESS_MAIN(EstimateTest)
#include "estimate_test.moc"
