#include "core/stats/distribution.h"
#include "core/stats/selection.h"
#include "core/stats/summary.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <rapidcheck.h>

#include <random>

using namespace plumb;

namespace {

double percentileBySorting(std::vector<float> values, double p) {
    std::erase_if(values, [](float value) { return std::isnan(value); });
    std::ranges::sort(values);
    const double rank = p * static_cast<double>(values.size() - 1);
    return std::lerp(double{values[static_cast<size_t>(rank)]},
                     double{values[static_cast<size_t>(std::ceil(rank))]}, rank - std::floor(rank));
}

bool close(double a, double b, double scale) {
    return std::abs(a - b) <= 2e-7 * scale;
}

/// Values of both signs with a long tail, a share of which are tied at a floor.
std::vector<float> awkwardValues(size_t count, unsigned seed) {
    std::mt19937 random(seed);
    std::lognormal_distribution<float> tail(0, static_cast<float>(seed % 4) + 0.1F);
    const float floor = static_cast<float>(seed % 5) - 3;
    std::vector<float> values(count);
    std::ranges::generate(values, [&] { return std::max(floor, tail(random) - 1); });
    return values;
}

} // namespace

class SummaryTest : public QObject {
    Q_OBJECT

private slots:
    // As where most scenarios sit at a cap, and the rest a few roundings below it.
    void neighboursOfATiedMaximumAreSorted() {
        std::mt19937 random(2008);
        std::geometric_distribution<int> roundings(0.8);
        for (int trial = 0; trial < 200; ++trial) {
            const float cap = trial % 2 == 0 ? 0.0131F : -0.0131F;
            std::vector<float> values(5000);
            std::ranges::generate(values,
                                  [&] { return cap - 1e-9F * static_cast<float>(roundings(random)); });
            std::vector<float> expected = values;
            std::ranges::sort(expected);
            sortAscending(values);
            QVERIFY(values == expected);
        }
    }
    // The data and answers of the examples in Excel's help for SKEW, KURT and PERCENTILE.INC.
    void figuresAreExcels() {
        const Summary summary = summarize(std::vector<float>{3, 4, 5, 2, 3, 4, 5, 6, 4, 7});
        VERIFY_NEAR(summary[Summary::Skew], 0.359543, 1e-6);
        VERIFY_NEAR(summary[Summary::Kurtosis], -0.151799637, 1e-9);
        VERIFY_NEAR(summary[Summary::Mean], 4.3, 1e-12);
        VERIFY_NEAR(summary[Summary::Stdev], std::sqrt(20.1 / 9), 1e-12);
        VERIFY_NEAR(summary[Summary::Dispersion], (6.55 - 2.45) / 4, 1e-12);
        VERIFY_NEAR(Distribution(perScenario({1, 3, 2, 4}), {}).percentile(0.3), 1.9, 1e-12);
    }

    void whatExcelCannotComputeIsUndefined() {
        const Summary constant = summarize(std::vector<float>(1000, 0.0443F));
        QVERIFY(constant[Summary::Mean] == 0.0443 && constant[Summary::P5] == 0.0443 &&
                constant[Summary::Stdev] == 0);
        QVERIFY(std::isnan(constant[Summary::Skew]) && std::isnan(constant[Summary::Kurtosis]));
        QVERIFY(std::isnan(summarize(std::vector<float>{1})[Summary::Stdev]));
        QVERIFY(std::isnan(summarize(std::vector<float>{1, 2, 4})[Summary::Kurtosis]));
        QVERIFY(std::isnan(summarize(std::vector<float>{-1, 0, 4})[Summary::Dispersion]));
    }

    void percentilesAreThoseOfAPlainSort() {
        QVERIFY(rc::check([] {
            const auto values =
                awkwardValues(*rc::gen::inRange<size_t>(1, 12'000), *rc::gen::arbitrary<unsigned>());
            const Summary summary = summarize(values);
            for (size_t figure = 0; figure < Summary::kLevels.size(); ++figure) {
                const double expected = percentileBySorting(values, Summary::kLevels.at(figure));
                RC_ASSERT(close(summary[figure], expected, 1 + std::abs(expected)));
            }
        }));
    }

    void pooledPercentilesAreThoseOfAPlainSort() {
        constexpr int rows = 61;
        constexpr int scenarios = 2501;
        for (unsigned seed = 0; seed < 5; ++seed) {
            std::vector<float> values = awkwardValues(size_t{rows} * scenarios, seed);
            for (size_t i = 0; i < values.size(); i += 7)
                values[i] = std::numeric_limits<float>::quiet_NaN();
            const Distribution distribution({rows, scenarios,
                                             [&](int row, size_t first, std::span<float> scratch) {
                                                 return std::span<const float>(values).subspan(
                                                     static_cast<size_t>(row) * scenarios + first,
                                                     scratch.size());
                                             }},
                                            {});
            const std::vector<double> levels{0.999, 0, 0.013, 0.5, 0.5001, 1};
            const std::vector<double> found = distribution.percentiles(levels);
            for (size_t i = 0; i < levels.size(); ++i)
                VERIFY_NEAR(found[i], percentileBySorting(values, levels[i]),
                            2e-7 * (1 + std::abs(found[i])));
        }
    }
};

QTEST_GUILESS_MAIN(SummaryTest)
#include "summary_test.moc"
