#include "core/models/rates/term_structure.h"
#include "core/models/series.h"
#include "core/run/sweep.h"
#include "tests/support/checks.h"
#include "tests/support/moments.h"
#include "tests/support/requests.h"
#include "tests/support/shock_oracle.h"
#include "tests/support/targets.h"

#include <ql/models/shortrate/onefactormodels/coxingersollross.hpp>

#include <algorithm>
#include <cmath>

using namespace plumb;

namespace {

const std::vector<std::string> kFloors{"none", "fractional", "dynamic", "shadow"};
constexpr RateFloor kDynamic{RateFloor::Kind::Dynamic, 0.004, 0.2, -0.024, -0.0655, -0.01, -0.0025};

/// The model with its defaults.
Simulation simulationOf(std::string_view date, int scenarios, int months,
                        std::vector<std::string> settings = {}) {
    settings.emplace_back("rates.model=three-factor");
    return calibrationRequest("academy-2008", date, scenarios, months, settings).simulation();
}

std::vector<std::string> withoutPremia(const std::string& floor) {
    // Only the residual that rolls forward keeps prices free of arbitrage.
    std::vector<std::string> settings{"rates.floor=" + floor, "rates.residual=forward"};
    for (const char* factor : {"1", "2", "3"})
        for (const char* premium : {".lambda0=0", ".lambda1=0"})
            settings.push_back(std::string("rates.factor") + factor + premium);
    return settings;
}

std::array<CirFactor, 3> factorsOf(const Simulation& simulation) {
    std::array<CirFactor, 3> factors{};
    for (size_t k = 0; k < 3; ++k) {
        const auto value = [&](const char* name) {
            return numberIn(simulation.parameters, "rates.factor" + std::to_string(k + 1) + name);
        };
        factors[k] = {value(".kappa"), value(".theta"), value(".sigma"), value(".lambda0"),
                      value(".lambda1")};
    }
    return factors;
}

TermStructure structureOf(const Simulation& simulation, size_t floor) {
    RateFloor settings = kDynamic;
    settings.kind = static_cast<RateFloor::Kind>(floor);
    const Values& values = simulation.parameters;
    const ResidualSettings residual{
        values.at("rates.residual") == Value("fading") ? ResidualSettings::Kind::Fading
                                                       : ResidualSettings::Kind::Forward,
        numberIn(values, "rates.residual_speed"), numberIn(values, "rates.start_pull")};
    return {factorsOf(simulation), numberIn(values, "rates.shift"), settings, simulation.start, residual};
}

FactorLevels factorsAt(const ScenarioSet& set, int month, int scenario) {
    return {set.paths("factor_1")->row(month)[scenario], set.paths("factor_2")->row(month)[scenario],
            set.paths("factor_3")->row(month)[scenario]};
}

/// The fractional floors as the NAIC's documents word them.
double oracleFloor(size_t floor, double s) {
    const double k = 0.004, s0 = -0.024, sMin = -0.0655, atZero = k / (k - s0),
                 atMin = (k + 0.01) / (k - sMin);
    const double m = floor == 1  ? 0.2
                     : s >= s0   ? 0.2 + (atZero - 0.2) * (k - s) / (k - s0)
                     : s >= sMin ? atZero + (atMin - atZero) * (s0 - s) / (s0 - sMin)
                                 : atMin;
    return s >= k || floor == 0 || floor == 3 ? s : k + m * (s - k);
}

/// Zero-coupon prices by maturity.
std::map<double, double> oraclePrices(const TermStructure& structure, size_t floor, int month,
                                      const FactorLevels& x) {
    std::map<double, double> prices;
    double before = 0, shadowIntegral = 0, integral = 0;
    for (size_t node = 0; node < kNodeCount; ++node) {
        const double years = nodeYears(node), spot = structure.spot(month, node).at(x);
        if (floor == 3) {
            const double omega = std::sqrt(structure.variance(node).at(x)), bound = structure.floor().bound;
            const double z = ((spot * years - shadowIntegral) / (years - before) - bound) / omega;
            integral +=
                (years - before) * (bound + omega * (z * std::erfc(-z / std::sqrt(2)) / 2 +
                                                     std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi)));
        } else {
            integral = oracleFloor(floor, spot) * years;
        }
        prices[before = years] = std::exp(-integral);
        shadowIntegral = spot * years;
    }
    return prices;
}

double oraclePar(const std::map<double, double>& prices, double years) {
    if (years < 0.5)
        return (1 / prices.at(years) - 1) / (0.5 - (0.5 - years) / prices.at(years));
    double annuity = 0;
    for (int coupon = 1; coupon <= 2 * years; ++coupon)
        annuity += prices.at(coupon / 2.0) / 2;
    return (1 - prices.at(years)) / annuity;
}

} // namespace

class ThreeFactorTest : public QObject {
    Q_OBJECT

private slots:
    void bondPricesAgreeWithQuantLib() {
        const auto defaults = factorsOf(simulationOf("2020-12-31", 1, 1));
        for (const CirFactor& factor :
             {defaults[0], defaults[1], defaults[2], CirFactor{5, 0.01, 0.6}, CirFactor{0.02, 0.0001, 0.2}}) {
            const QuantLib::CoxIngersollRoss model(0.03, factor.theta / factor.kappa, factor.kappa,
                                                   factor.sigma, false);
            for (const double years : {1.0 / 12, 1.0, 7.5, 30.0})
                for (const double x : {0.0, 0.004, 0.12}) {
                    const CirBond bond = cirBond(factor, years);
                    VERIFY_NEAR(std::exp(bond.a + bond.b * x), model.discountBond(0, years, x), 1e-10);
                }
        }
    }

    void factorsHaveTheirExactMeanAndVariance_data() {
        QTest::addColumn<QStringList>("settings");
        QTest::newRow("as given") << QStringList();
        QTest::newRow("fast") << QStringList{"rates.factor1.lambda1=-9", "rates.factor1.lambda0=0.2",
                                             "rates.factor1.sigma=0.3"};
        QTest::newRow("often at zero") << QStringList{"rates.factor1.sigma=0.15", "rates.factor2.sigma=0.1",
                                                      "rates.factor2.lambda1=-0.3"};
    }

    void factorsHaveTheirExactMeanAndVariance() {
        QFETCH(QStringList, settings);
        std::vector<std::string> texts;
        for (const QString& setting : settings)
            texts.push_back(setting.toStdString());
        const Simulation simulation = simulationOf("2025-12-31", 50'000, 120, texts);
        const GeneratedSet run(simulation);
        for (size_t k = 0; k < 3; ++k) {
            const CirFactor f = factorsOf(simulation)[k];
            const PathsPtr paths = run.set.paths("factor_" + std::to_string(k + 1));
            const double x = paths->row(0)[0], beta = f.kappa - f.lambda1,
                         level = (f.theta + f.lambda0) / beta;
            for (const int month : {1, 12, 120}) {
                const double decay = std::exp(-beta * month / 12);
                const SampleMoments found(paths->at(month));
                VERIFY_NEAR(found.mean, level + (x - level) * decay, 4 * found.meanError);
                VERIFY_NEAR(found.variance,
                            f.sigma * f.sigma / beta * (1 - decay) * (x * decay + level * (1 - decay) / 2),
                            4 * found.varianceError);
                QVERIFY(std::ranges::min(paths->at(month)) >= 0);
            }
        }
    }

    void theKernelsAgreeWithPlainDoubles_data() { addTargetRows(); }
    void theKernelsAgreeWithPlainDoubles() {
        QFETCH(qint64, target);
        const ScopedSimdTarget on(target);
        for (size_t floor = 0; floor < kFloors.size(); ++floor) {
            const Simulation simulation = simulationOf(
                "2020-12-31", 21, 400, {"rates.floor=" + kFloors[floor], "rates.factor1.sigma=0.08"});
            const GeneratedSet run(simulation);
            const TermStructure structure = structureOf(simulation, floor);
            for (int scenario = 0; scenario < 21; scenario += 4)
                for (int month = 1; month <= 400; month += 7) {
                    const FactorLevels before = factorsAt(run.set, month - 1, scenario),
                                       x = factorsAt(run.set, month, scenario);
                    for (size_t k = 0; k < 3; ++k) {
                        const CirFactor f = factorsOf(simulation)[k];
                        const double z =
                            oracleShock(1, "rates.factor" + std::to_string(k + 1), scenario + 1, month);
                        VERIFY_NEAR(
                            x[k],
                            oracleCirStep(before[k], f.theta + f.lambda0, f.kappa - f.lambda1, f.sigma, z),
                            1e-7);
                    }
                    const auto prices = oraclePrices(structure, floor, month, x);
                    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
                        const double years = kTenorYears.at(tenor);
                        VERIFY_NEAR(run.set.paths(tenorSeries(tenor))->row(month)[scenario],
                                    oraclePar(prices, years), 2e-7);
                        VERIFY_NEAR(run.set.paths(tenorSeries(tenor, kSpot))->row(month)[scenario],
                                    -std::log(prices.at(years)) / years, 2e-7);
                    }
                }
        }
    }

    void withoutPremiaOrFloorDiscountFactorsRepriceTheStart() {
        const GeneratedSet run(simulationOf("2008-09-30", 20'000, 360, withoutPremia("none")));
        const PathsPtr bills = run.set.paths("spot_3m");
        std::vector<double> discounts(20'000, 1), annuities(20'000);
        for (int month = 3; month <= 360; month += 3) {
            for (size_t i = 0; i < discounts.size(); ++i) {
                discounts[i] *= std::exp(-bills->row(month - 3)[i] / 4.0);
                annuities[i] += month % 6 == 0 ? discounts[i] / 2 : 0;
            }
            const auto tenor = std::ranges::find(kTenorYears, month / 12.0);
            if (tenor == kTenorYears.end() || month < 6)
                continue;
            // Each of the start's par bonds must be worth par.
            std::vector<double> worth = discounts;
            for (size_t i = 0; i < worth.size(); ++i)
                worth[i] +=
                    run.set.start.curve()[static_cast<size_t>(tenor - kTenorYears.begin())] * annuities[i];
            const SampleMoments price(worth);
            VERIFY_NEAR(price.mean, 1, 4 * price.meanError);
        }
    }

    void monthZeroIsTheStartingCurveUnderEveryFloor() {
        std::vector<Start> starts = presetStarts();
        std::ranges::copy(sweepStarts(Sweep::Levels), std::back_inserter(starts));
        starts.push_back(startOn("1981-09"));
        for (size_t floor = 0; floor < kFloors.size(); ++floor)
            for (const Start& start : starts) {
                Simulation simulation = simulationOf("2020-12-31", 1, 1, {"rates.floor=" + kFloors[floor]});
                simulation.start = start;
                const GeneratedSet run(simulation);
                const auto prices =
                    oraclePrices(structureOf(simulation, floor), floor, 0, factorsAt(run.set, 0, 0));
                for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
                    VERIFY_NEAR(run.set.paths(tenorSeries(tenor))->row(0)[0], start.curve()[tenor], 1e-5);
                    VERIFY_NEAR(oraclePar(prices, kTenorYears.at(tenor)), start.curve()[tenor], 1e-7);
                }
            }
    }

    void theFloorsGiveTheirCheckValues() {
        RateFloor fractional = kDynamic;
        fractional.kind = RateFloor::Kind::Fractional;
        VERIFY_NEAR(flooredSpot(fractional, -0.01), 0.0012, 1e-15);
        VERIFY_NEAR(flooredSpot(kDynamic, -0.0032), 0.0027, 0.5e-4);
        VERIFY_NEAR(flooredSpot(kDynamic, -0.024), 0, 1e-15);
        VERIFY_NEAR(flooredSpot(kDynamic, -0.0655), -0.01, 1e-15);
        QCOMPARE(flooredSpot(kDynamic, 0.0041), 0.0041);
    }

    void theShadowBoundStaysUnderTheStartingCurve() {
        const GeneratedSet run(
            simulationOf("2020-12-31", 2000, 120, {"rates.floor=shadow", "rates.shadow_bound=0.5%"}));
        VERIFY_CONTAINS(run.notices, "must lie below every forward rate");
        QVERIFY(*run.set.model.floor < 0.0008);
        QVERIFY(std::ranges::min(run.set.paths("spot_3m")->at(120)) >= *run.set.model.floor - 1e-7);
    }

    // The approximation is fitted to the start, so its error is what a simulation of the bounded rate makes
    // of that start. The error depends on the factors, so these bounds go with the factors given here.
    void theShadowFloorIsNearANestedSimulation() {
        std::vector<std::string> settings = withoutPremia("shadow");
        for (const char* setting : {"factor1.kappa=0.712", "factor1.theta=0.00615168", "factor1.sigma=0.0139",
                                    "factor2.kappa=0.0735", "factor2.theta=0.0074529", "factor2.sigma=0.0195",
                                    "factor3.kappa=0.00121", "factor3.theta=0.000261965",
                                    "factor3.sigma=0.0429", "shift=-0.0929", "start_pull=0"})
            settings.push_back(std::string("rates.") + setting);
        for (const char* date : {"2020-12-31", "2025-12-31"}) {
            const Simulation simulation = simulationOf(date, 40'000, 360, settings);
            const GeneratedSet run(simulation);
            const TermStructure structure = structureOf(simulation, 3);
            const auto factors = run.set.fetch({"factor_1", "factor_2", "factor_3"}, {});
            // The unbounded rate's bond price is known, so only the bound's effect on it is simulated.
            std::vector<double> bounded(40'000, 1), unbounded(40'000, 1);
            const std::map<int, double> promised{{12, 1.5e-4}, {120, 3.5e-4}, {360, 10e-4}};
            for (int month = 0; month < 360; ++month) {
                const Affine shadow = structure.spot(month, 0);
                for (size_t i = 0; i < bounded.size(); ++i) {
                    const double rate = shadow.at(
                        {factors[0]->row(month)[i], factors[1]->row(month)[i], factors[2]->row(month)[i]});
                    bounded[i] *= std::exp(-std::max(structure.floor().bound, rate) / 12);
                    unbounded[i] *= std::exp(-rate / 12);
                }
                if (!promised.contains(month + 1))
                    continue;
                const int years = (month + 1) / 12;
                const size_t node = 1 + 2 * static_cast<size_t>(years);
                const double spot =
                    structure.spot(0, node).at(structure.startingFactors()) -
                    std::log(SampleMoments(bounded).mean / SampleMoments(unbounded).mean) / years;
                VERIFY_NEAR(spot, bootstrapSpots(simulation.start).at(node), promised.at(month + 1));
            }
        }
    }

    void impossibleParametersAreRefused() {
        const auto generateWith = [](const std::string& setting) {
            GeneratedSet(simulationOf("2020-12-31", 500, 360, {setting})).set.paths("ust_1y");
        };
        VERIFY_REFUSED(generateWith("rates.factor2.lambda0=-0.5"), ErrorCode::InvalidModel,
                       "rates.factor2.lambda0");
        VERIFY_REFUSED(generateWith("rates.floor_fraction=90%"), ErrorCode::InvalidModel, "rates.floor",
                       "floor_fraction");
        VERIFY_REFUSED(generateWith("rates.factor3.lambda1=1"), ErrorCode::SimulationDiverged,
                       "rates.factor3", "200%");
        VERIFY_REFUSED(generateWith("rates.tau1=4%"), ErrorCode::NotApplicable, "rates.tau1");
    }

    void aFadingResidualKeepsMonthZeroExact() {
        for (const Start& start : presetStarts())
            for (const std::string& floor : kFloors) {
                const GeneratedSet run(simulationOf(formatDate(start.date), 1, 1,
                                                    {"rates.residual=fading", "rates.floor=" + floor}));
                for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
                    VERIFY_NEAR(run.set.paths(tenorSeries(tenor))->row(0)[0], start.curve()[tenor], 1e-7);
            }
    }

    void aFadingResidualDecaysAtItsSpeed() {
        // On the same shocks, two speeds differ by the gap times exp(−a t) − exp(−b t).
        const auto spots = [](const std::string& speed) {
            return GeneratedSet(simulationOf("2023-12-29", 1, 120,
                                             {"rates.floor=none", "rates.residual=fading",
                                              "rates.residual_speed=" + speed}))
                .set.paths("spot_20y");
        };
        const PathsPtr slow = spots("0.2"), fast = spots("1");
        const auto gapAt = [&](int month) {
            const double years = month / 12.0;
            return (slow->row(month)[0] - fast->row(month)[0]) / (std::exp(-0.2 * years) - std::exp(-years));
        };
        QVERIFY(std::abs(gapAt(12)) > 1e-4);
        for (const int month : {1, 30, 120})
            VERIFY_NEAR(gapAt(month), gapAt(12), 1e-6);
    }
};

QTEST_GUILESS_MAIN(ThreeFactorTest)
#include "three_factor_test.moc"
