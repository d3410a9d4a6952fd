#include "core/calibrate/imitation.h"
#include "core/models/series.h"
#include "core/scenarios/stored_set.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <algorithm>
#include <cmath>

using namespace plumb;

namespace {

double percentileOf(std::span<const float> values, double level) {
    std::vector<float> sorted(values.begin(), values.end());
    std::ranges::sort(sorted);
    return sorted[static_cast<size_t>(level * static_cast<double>(sorted.size()))];
}

/// Of the 5th, 50th and 95th percentiles of every tenor at every year end.
double rootMeanSquareGap(const Simulation& first, const Simulation& second) {
    const GeneratedSet one(first), other(second);
    double squares = 0, count = 0;
    for (const std::string& id : allTenorSeries())
        for (int month = 12; month <= first.months; month += 12)
            for (const double level : {0.05, 0.5, 0.95}) {
                squares += std::pow(percentileOf(one.set.paths(id)->at(month), level) -
                                        percentileOf(other.set.paths(id)->at(month), level),
                                    2);
                ++count;
            }
    return std::sqrt(squares / count);
}

} // namespace

class ImitationTest : public QObject {
    Q_OBJECT

private slots:
    void gapsAreThoseWorkedByHand() {
        const auto setOf = [](const std::vector<double>& shortRate, double wealth) {
            return makeStoredSet(startOn("2025-12-31"), {{"ust_1y", makePaths({shortRate})},
                                                         {"ust_20y", makePaths({{0.035, 0.035, 0.035}})},
                                                         {"equity_us", makePaths({{1, 1, wealth}})}});
        };
        const std::vector<StatisticGap> gaps =
            gapsBetween(setOf({0.02, 0.02, 0.02}, 1), setOf({0.02, 0.04, 0.03}, 2), {});
        const auto sizeOf = [&](ComparedStatistic::Kind kind, const std::string& series) {
            return std::ranges::find_if(gaps,
                                        [&](const StatisticGap& gap) {
                                            return gap.statistic.kind == kind &&
                                                   gap.statistic.series == series;
                                        })
                ->size();
        };
        VERIFY_NEAR(sizeOf(ComparedStatistic::Kind::Percentile, "ust_1y"), 0.01, 1e-8);
        VERIFY_NEAR(sizeOf(ComparedStatistic::Kind::Percentile, "equity_us"), std::numbers::ln2, 1e-7);
        // Changes of +2% and −1% have a deviation of 3%/√2.
        VERIFY_NEAR(sizeOf(ComparedStatistic::Kind::Volatility, "ust_1y"), 0.03 * std::sqrt(6), 1e-7);
        QCOMPARE(sizeOf(ComparedStatistic::Kind::Inversion, "ust_1y"), 0.5);
        VERIFY_NEAR(rmsGaps(gaps).yields, 0.01 / std::numbers::sqrt2, 1e-8);
    }

    void anUnseenCalibrationIsMatchedWithin25BasisPoints() {
        RunRequest theirs = calibrationRequest("three-factor-2026", "2023-12-29", 4000, 240,
                                               {"rates.residual=fading", "rates.factor3.sigma=0.03",
                                                "rates.factor2.sigma=0.035", "rates.shift=-0.085"});
        theirs.simulation().seed = 99;
        const ImitationSearch imitation{.files = asImportedRequest(theirs, allTenorSeries()),
                                        .model = calibrationRequest("three-factor-2026", "2020-12-31", 4000)};
        Engine engine(SeriesCache::ShockPolicy::Keep);
        const ImitationOutcome outcome = fitToFiles(imitation, "like", engine, {});
        QVERIFY(outcome.fitted.start() == theirs.start());
        QVERIFY(rmsGaps(outcome.before).yields > 0.005);
        VERIFY_NEAR(rootMeanSquareGap(theirs.simulation(), outcome.fitted.simulation()), 0, 0.0025);
        VERIFY_CONTAINS(provenance(outcome.fitted), "are not the parameters that made those");
    }

    void onlyTheFreeParametersMoveAndWhatIsLeftOutIsSaid() {
        const RunRequest theirs = calibrationRequest("airg", "2025-12-31", 1000, 120, {"equity.us.a=0.09"});
        ImitationSearch imitation{.files = asImportedRequest(theirs, {"equity_us", "money"}),
                                  .model = calibrationRequest("airg", "2025-12-31", 4000)};
        imitation.free = parseFreeParameters(imitation.model, {"equity.us.a", "rates.tau3"});
        Engine engine;
        const ImitationOutcome outcome = fitToFiles(imitation, "like", engine, {});
        QCOMPARE(outcome.moved, std::vector<std::string>{"equity.us.a"});
        VERIFY_NEAR(numberIn(outcome.fitted.parameters(), "equity.us.a"), 0.09, 0.01);
        VERIFY_CONTAINS(outcome.notices, "It leaves out money");
        VERIFY_CONTAINS(outcome.notices, "cause to move rates.tau3");
        VERIFY_CONTAINS(outcome.notices, "only 1,000 scenarios");

        imitation.files = asImportedRequest(theirs, {"money"});
        VERIFY_REFUSED(fitToFiles(imitation, "like", engine, {}), ErrorCode::NoData, "theirs.csv");
    }
};

QTEST_GUILESS_MAIN(ImitationTest)
#include "imitation_test.moc"
