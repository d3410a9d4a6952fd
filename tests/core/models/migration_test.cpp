#include "core/models/credit/migration.h"
#include "core/models/credit/migration_kernel.h"
#include "core/models/transitions.h"
#include "core/run/engine.h"
#include "tests/support/checks.h"
#include "tests/support/moments.h"
#include "tests/support/requests.h"
#include "tests/support/targets.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

using namespace plumb;

namespace {

Simulation migrationRun(int scenarios, int months, std::vector<std::string> settings = {}) {
    settings.emplace_back("credit.model=migration");
    settings.emplace_back("credit.modulator.pricing_migration=1");
    return calibrationRequest("academy-2008", "2020-12-31", scenarios, months, settings).simulation();
}

const std::vector<std::string> kConstant{"credit.modulator.sigma=0", "credit.modulator.jump_rate=0",
                                         "credit.initial_modulator=1"};

MigrationParameters modelOf(const Simulation& simulation) {
    Notices notices;
    return readMigrationParameters(simulation.parameters, notices);
}

/// exp(time × matrix) × column, by its power series.
std::vector<double> seriesExponential(const Matrix& matrix, double time, std::vector<double> column) {
    std::vector<double> term = column;
    for (int order = 1; order < 60; ++order) {
        std::vector<double> next(term.size());
        for (size_t row = 0; row < term.size(); ++row) {
            next[row] = std::inner_product(term.begin(), term.end(), matrix[row].begin(), 0.0) * time / order;
            column[row] += next[row];
        }
        term = next;
    }
    return column;
}

/// What a promise loses by, in each class: migration, the unrecovered part of default, and the premium.
Matrix discounting(const MigrationParameters& model) {
    Matrix matrix = model.generator;
    matrix.pop_back();
    for (size_t i = 0; i < kDefaultState; ++i)
        matrix[i][i] += model.classes.at(i).recovery * matrix[i][kDefaultState] - model.classes.at(i).premium;
    return matrix;
}

/// Returns the id of one of the ten spreads by rating, from AAA 1Y (0) to HY 10Y (9).
std::string ratedSpread(size_t index) {
    return ratingSpreadSeries(index / 2, kRatingTenors.at(index % 2));
}

double exposureOf(const Paths& levels, int scenario, int months) {
    double time = 0;
    for (int month = 1; month <= months; ++month)
        time += (levels.row(month - 1)[scenario] + levels.row(month)[scenario]) / 24.0;
    return time;
}

} // namespace

class MigrationTest : public QObject {
    Q_OBJECT

private slots:
    void theGeneratorReproducesTheOneYearMatrix() {
        const Simulation simulation = migrationRun(16, 60, kConstant);
        const MigrationParameters model = modelOf(simulation);
        VERIFY_NEAR(exposureOf(*GeneratedSet(simulation).set.paths(kModulator), 3, 60), 5, 1e-4);
        for (size_t from = 0; from < kDefaultState; ++from)
            for (size_t to = 0; to < kRatings.size(); ++to) {
                std::vector<double> column(kRatings.size());
                column[to] = 1;
                // The repair of the published matrix moves no entry by as much as 0.02%.
                VERIFY_NEAR(seriesExponential(model.generator, 1, column)[from],
                            numberIn(simulation.parameters, transitionKey(from, to)), 2e-4);
            }
    }

    void closedFormPricesMatchSimulation() {
        Simulation simulation =
            migrationRun(40'000, 120, {"credit.initial_modulator=1.5", "credit.modulator.jump_rate=0.3"});
        const Modulator real = modelOf(simulation).modulator;
        simulation.parameters["credit.modulator.pricing_kappa"] = real.kappa;
        simulation.parameters["credit.modulator.pricing_theta"] = real.kappa - real.jumpRate * real.jumpSize;
        const MigrationParameters model = modelOf(simulation);
        const PathsPtr levels = GeneratedSet(simulation).set.paths(kModulator);
        const Matrix matrix = discounting(model);
        for (const int months : {12, 120}) {
            Matrix payoffs(kDefaultState);
            for (int scenario = 0; scenario < simulation.scenarios; ++scenario)
                for (size_t rating = 0;
                     const double payoff : seriesExponential(matrix, exposureOf(*levels, scenario, months),
                                                             std::vector(kDefaultState, 1.0)))
                    payoffs[rating++].push_back(payoff);
            for (size_t rating = 0; rating < kDefaultState; ++rating) {
                const SampleMoments simulated(payoffs[rating]);
                VERIFY_NEAR(RatingPrices(model).prices(months, 1.5).at(rating), simulated.mean,
                            4 * simulated.meanError);
            }
        }
        const double variance =
            (real.sigma * real.sigma + 2 * real.jumpRate * real.jumpSize * real.jumpSize) / (2 * real.kappa);
        const SampleMoments last(levels->at(120));
        VERIFY_NEAR(last.mean, 1 + 0.5 * std::exp(-10 * real.kappa), 4 * last.meanError);
        // Whole months of jumps, and what is left of the start, move it by a few percent.
        VERIFY_NEAR(last.variance, variance, 0.03 * variance + 4 * last.varianceError);
    }

    void kernelsAgreeWithTheClosedFormOnEveryTarget_data() { addTargetRows(); }

    void kernelsAgreeWithTheClosedFormOnEveryTarget() {
        QFETCH(qint64, target);
        const Simulation simulation =
            migrationRun(300, 60, {"credit.initial_modulator=12", "credit.modulator.kappa=2"});
        const PathsPtr widest = GeneratedSet(simulation).set.paths("hy");
        const ScopedSimdTarget chosen(target);
        const GeneratedSet run(simulation);
        QVERIFY(sameBits(*run.set.paths("hy"), *widest));
        const RatingPrices prices(modelOf(simulation));
        const PathsPtr levels = run.set.paths(kModulator);
        for (size_t rating = 0; rating < kDefaultState; ++rating)
            for (const int years : kRatingTenors) {
                const PathsPtr spreads = run.set.paths(ratingSpreadSeries(rating, years));
                for (int month = 0; month <= 60; ++month)
                    VERIFY_NEAR(spreads->row(month)[7],
                                prices.spread(rating, 12 * years, levels->row(month)[7]), 1e-5);
            }
    }

    // Without arbitrage, whatever migrates or defaults, a fund earns just its premium.
    void withOnePremiumAndNoPriceOfRiskEveryFundEarnsThatPremium() {
        Simulation simulation = migrationRun(
            40'000, 60, {"credit.sale_cost=0", "credit.initial_modulator=1", "credit.modulator.jump_rate=0"});
        Values& values = simulation.parameters;
        values["credit.modulator.pricing_kappa"] = values["credit.modulator.pricing_theta"] =
            values.at("credit.modulator.kappa");
        for (size_t rating = 0; rating < kDefaultState; ++rating)
            values[fmt::format("credit.{}.premium", kRatings.at(rating).id)] = 0.01;
        const MigrationParameters model = modelOf(simulation);
        const RatingPrices prices(model);
        for (const IdAndLabel& fund : kCreditFunds) {
            const std::string key = fmt::format("credit.{}.", fund.id);
            // From the model's own spread, there is no basis to earn as well.
            values[key + "initial_spread"] =
                MigrationFund(model, prices,
                              {numberIn(values, key + "shortest"), numberIn(values, key + "longest"), 0},
                              &fund == &kCreditFunds.back())
                    .spread(1);
            const PathsPtr wealth = GeneratedSet(simulation).set.paths(seriesId("excess", fund));
            std::vector<double> yearly;
            for (const float factor : wealth->at(60))
                yearly.push_back(std::log(factor) / 5);
            const SampleMoments earned(yearly);
            // Monthly compounding adds about 0.05 bp.
            VERIFY_NEAR(earned.mean, 0.01, 4 * earned.meanError + 1e-5);
        }
    }

    void theStartIsFittedAndDoesNotJump() {
        std::vector<std::string> settings{"credit.modulator.sigma=0", "credit.modulator.jump_rate=0",
                                          "credit.ig_1_5.initial_spread=300bp",
                                          "credit.hy.initial_spread=900bp"};
        const GeneratedSet run(migrationRun(16, 12, settings));
        QVERIFY(numberIn(run.generator.parameters(), "credit.initial_modulator") > 1.2);
        for (const auto& [id, start] : {std::pair("spread_ig_1_5", 0.03), {"spread_hy", 0.09}}) {
            VERIFY_NEAR(run.set.paths(id)->row(0)[0], start, 1e-8);
            // A month closes 3% of the gap to the long run.
            VERIFY_NEAR(run.set.paths(id)->row(1)[0], start, 0.03 * start);
        }
    }

    void spreadsRiseAsRatingsFall() {
        const RatingPrices prices(modelOf(migrationRequest("2025-12-31").simulation()));
        for (const double level : {0.05, 1.0, 5.0})
            for (const int months : {12, 60, 120, 360})
                for (size_t rating = 1; rating < kDefaultState; ++rating)
                    QVERIFY(prices.spread(rating, months, level) > prices.spread(rating - 1, months, level));
    }

    // The spread targets come with no tolerance. The nearest published one is that of the Academy's 2022
    // slides for a fund's mean excess return, which moves one for one with its mean spread: 10 bp for
    // investment grade and 20 bp for high yield.
    void longRunSpreadsAreAsDocumentedAndNearTheTargets_data() {
        QTest::addColumn<int>("index");
        for (int index = 0; index < 10; ++index)
            QTest::newRow(ratedSpread(static_cast<size_t>(index)).c_str()) << index;
    }

    void longRunSpreadsAreAsDocumentedAndNearTheTargets() {
        // All are in basis points. The documented values are the table in docs/credit.md.
        constexpr std::array targetMeans{43, 64, 56, 75, 76, 100, 120, 145, 431, 503};
        constexpr std::array documentedMeans{45, 57, 57, 73, 83, 106, 125, 166, 412, 436};
        constexpr std::array documentedDeviations{25, 19, 31, 25, 45, 36, 69, 56, 222, 128};
        QFETCH(int, index);
        const auto i = static_cast<size_t>(index);
        const PathsPtr paths =
            GeneratedSet(migrationRequest("2025-12-31").simulation()).set.paths(ratedSpread(i));
        std::vector<double> spreads;
        for (int month = 241; month <= 360; ++month)
            for (const float spread : paths->at(month))
                spreads.push_back(1e4 * spread);
        const SampleMoments pooled(spreads);
        const double deviation = std::sqrt(pooled.variance);
        // The months of a scenario are correlated, so only the scenarios count as independent. 0.5 is
        // rounding.
        const double fourErrors = 4 * std::sqrt(120);
        VERIFY_NEAR(pooled.mean, documentedMeans.at(i), 0.5 + fourErrors * pooled.meanError);
        VERIFY_NEAR(deviation, documentedDeviations.at(i),
                    0.5 + fourErrors * pooled.varianceError / (2 * deviation));

        QEXPECT_FAIL("spread_bbb_10y", "The default parameters give 166 bp against a target of 145.",
                     Continue);
        QEXPECT_FAIL("spread_hy_10y", "The default parameters give 436 bp against a target of 503.",
                     Continue);
        VERIFY_NEAR(pooled.mean, targetMeans.at(i), i < 8 ? 10 : 20);
    }

    void anInvalidMatrixIsRefusedWithItsRow() {
        const auto generateWith = [](const std::vector<std::string>& settings) {
            const GeneratedSet run(migrationRun(16, 12, settings));
        };
        VERIFY_REFUSED(generateWith({"credit.transition.aa.bbb=-1%"}), ErrorCode::OutOfRange,
                       "credit.transition.aa.bbb", "-1%");
        VERIFY_REFUSED(generateWith({"credit.transition.bbb.hy=8%"}), ErrorCode::InvalidSum, "row BBB",
                       "101.41%");
        VERIFY_REFUSED(
            generateWith({"credit.transition.default.hy=1%", "credit.transition.default.default=99%"}),
            ErrorCode::InvalidModel, "row Default");
        VERIFY_REFUSED(generateWith({"credit.transition.aaa.aaa=0", "credit.transition.aaa.aa=99.14%",
                                     "credit.transition.aa.aa=0", "credit.transition.aa.aaa=91.35%"}),
                       ErrorCode::InvalidModel, "row");
        VERIFY_CONTAINS(GeneratedSet(migrationRun(16, 12)).notices, "not a valid generator");
        VERIFY_CONTAINS(GeneratedSet(migrationRun(16, 12, {"credit.transition.a.a=91.04%"})).notices,
                        "row A sums to 99.99%");
    }
};

QTEST_GUILESS_MAIN(MigrationTest)
#include "migration_test.moc"
