#include "core/models/rates/best_fit.h"
#include "core/models/series.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"
#include "tests/support/shock_oracle.h"
#include "tests/support/targets.h"

#include <algorithm>
#include <cmath>
#include <random>

using namespace plumb;

namespace {

double distance(const Curve& curve, double shortRate, double midRate, double longRate) {
    return 40 * std::pow(curve[k1Y] - shortRate, 2) + 20 * std::pow(curve[k7Y] - midRate, 2) +
           40 * std::pow(curve[k20Y] - longRate, 2);
}

double nextMidRate(double midRate, double shortRate, double longRate) {
    const bool upward = longRate >= shortRate;
    return (1 - 0.6487417) * midRate +
           0.6487417 * (shortRate + (upward ? 0.0009903 : 0.0007359) +
                        (upward ? 0.6845636 : 0.7453071) * (longRate - shortRate));
}

/// One scenario by the equations of the 2008 report's appendices, in plain doubles.
class Oracle {
public:
    Oracle(const Values& values, const Start& start, int scenario)
        : m_values(values), m_start(start.curve()), m_history(bundledHistory().through(monthOf(start.date))),
          m_scenario(scenario), m_logLong(std::log(m_start[k20Y])), m_spread(m_start[k20Y] - m_start[k1Y]),
          m_logVolatility(std::log(p("initial_volatility"))), m_mid(m_start[k7Y]) {}

    /// False where a float may rightly fall on the other side of the floor's jump, or of a tie between
    /// curves.
    bool clearCut() const { return m_month >= m_doubtUntil; }

    Curve next() {
        step();
        const double longRate = std::exp(m_logLong);
        double shortRate = longRate - m_spread;
        if (is("floor", "ratio")) {
            if (std::abs(shortRate - p("min_short")) < 1e-6)
                m_doubtUntil = m_month + 10;
            shortRate = shortRate < p("min_short") ? p("kappa") * longRate : shortRate;
        }
        if (is("floor", "absolute") && is("completion", "nelson-siegel"))
            shortRate = std::max(shortRate, p("min_rate"));
        Curve curve =
            is("completion", "best-fit") ? bestFit(shortRate, longRate) : nelsonSiegel(shortRate, longRate);
        for (double& yield : curve.yields)
            yield = is("floor", "absolute") ? std::max(yield, p("min_rate")) : yield;
        return curve;
    }

private:
    double p(const std::string& key) const { return std::get<double>(m_values.at("rates." + key)); }
    bool is(const std::string& key, const char* word) const {
        return m_values.at("rates." + key) == Value(word);
    }

    void step() {
        ++m_month;
        const auto draw = [&](const char* stream) { return oracleShock(1, stream, m_scenario, m_month); };
        const double l22 = std::sqrt(1 - p("rho12") * p("rho12"));
        const double l32 = (p("rho23") - p("rho12") * p("rho13")) / l22;
        const double z1 = draw("rates.long");
        const double z2 = p("rho12") * z1 + l22 * draw("rates.spread");
        const double z3 = p("rho13") * z1 + l32 * draw("rates.spread") +
                          std::sqrt(1 - p("rho13") * p("rho13") - l32 * l32) * draw("rates.volatility");

        const double i = m_logLong;
        const double v = m_logVolatility;
        m_logVolatility = (1 - p("beta3")) * v + p("beta3") * std::log(p("tau3")) + p("sigma3") * z3;
        const auto bounded = [&](double log, const char* form) {
            return is("bounds", form) ? std::clamp(log, std::log(p("min_long")), std::log(p("max_long")))
                                      : log;
        };
        const double from = bounded(i, "before-drift");
        m_logLong = bounded((1 - p("beta1")) * from + p("beta1") * std::log(p("tau1")) +
                                p("psi") * (p("tau2") - m_spread),
                            "after-drift") +
                    std::exp(is("volatility_timing", "current") ? m_logVolatility : v) * z1;
        m_spread = (1 - p("beta2")) * m_spread + p("beta2") * p("tau2") +
                   p("phi") * (from - std::log(p("tau1"))) +
                   p("sigma2") * z2 * std::pow(std::exp(i), p("theta"));
    }

    Curve bestFit(double shortRate, double longRate) {
        m_mid = nextMidRate(m_mid, shortRate, longRate);
        std::vector<double> gaps(m_history.size());
        std::ranges::transform(m_history, gaps.begin(), [&](const Curve& h) {
            return std::sqrt(distance(h, shortRate, m_mid, longRate));
        });
        const auto nearest = std::ranges::min_element(gaps);
        if (std::ranges::count_if(gaps, [&](double gap) { return gap < *nearest + 3e-6; }) > 1)
            m_doubtUntil = std::max(m_doubtUntil, m_month + 1);
        const Curve& h = m_history[static_cast<size_t>(nearest - gaps.begin())];
        Curve curve;
        for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
            const double m = kTenorYears.at(tenor);
            const double fromShort = shortRate * h[tenor] / h[k1Y];
            const double fromLong = longRate * h[tenor] / h[k20Y];
            curve.yields.at(tenor) = m <= 1    ? fromShort
                                     : m >= 20 ? fromLong
                                               : (20 - m) / 19 * fromShort + (m - 1) / 19 * fromLong;
        }
        return curve;
    }

    Curve nelsonSiegel(double shortRate, double longRate) const {
        const auto through = [](double one, double twenty, double m) {
            const auto f = [](double years) { return (1 - std::exp(-0.4 * years)) / (0.4 * years); };
            const double b1 = (one - twenty) / (f(1) - f(20));
            return one - b1 * f(1) + b1 * f(m);
        };
        Curve curve;
        for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
            const double m = kTenorYears.at(tenor);
            const double gap = m_start[tenor] - through(m_start[k1Y], m_start[k20Y], m);
            curve.yields.at(tenor) =
                through(shortRate, longRate, m) + gap * std::max(0.0, 1 - m_month / 12.0);
        }
        return curve;
    }

    const Values& m_values;
    Curve m_start;
    std::span<const Curve> m_history;
    int m_scenario;
    int m_month = 0;
    int m_doubtUntil = 0;
    double m_logLong, m_spread, m_logVolatility, m_mid;
};

} // namespace

class SlvTest : public QObject {
    Q_OBJECT

private slots:
    void kernelMatchesTheOracleOnEveryTarget_data() {
        QTest::addColumn<QString>("calibration");
        QTest::addColumn<QString>("date");
        QTest::addColumn<std::vector<std::string>>("settings");
        using Settings = std::vector<std::string>;
        QTest::newRow("academy-2008") << "academy-2008"
                                      << "2008-09-30" << Settings{};
        QTest::newRow("academy-2008 at its floor") << "academy-2008"
                                                   << "2020-12-31" << Settings{};
        QTest::newRow("airg at its floor") << "airg"
                                           << "2020-03-09" << Settings{};
        QTest::newRow("airg bounded before the drift")
            << "airg"
            << "2020-03-09" << Settings{"rates.bounds=before-drift"};
        QTest::newRow("airg with the best fit")
            << "airg"
            << "1981-09" << Settings{"rates.completion=best-fit", "rates.max_long=15%"};
        QTest::newRow("every option moved") << "airg"
                                            << "2023-12-29"
                                            << Settings{"rates.volatility_timing=previous",
                                                        "rates.theta=0.7",
                                                        "rates.sigma2=0.02",
                                                        "rates.rho13=0.4",
                                                        "rates.rho23=-0.3",
                                                        "rates.initial_volatility=5%",
                                                        "rates.floor=none",
                                                        "rates.phi=0.001"};
    }

    void kernelMatchesTheOracleOnEveryTarget() {
        QFETCH(QString, calibration);
        QFETCH(QString, date);
        QFETCH(std::vector<std::string>, settings);
        constexpr int scenarios = 19;
        const Simulation simulation =
            calibrationRequest(calibration.toStdString(), date.toStdString(), scenarios, 1200, settings)
                .simulation();
        std::vector<PathsPtr> tenors;
        for (const std::int64_t target : runnableTargets()) {
            const ScopedSimdTarget on(target);
            const std::vector<PathsPtr> made = GeneratedSet(simulation).set.fetch(allTenorSeries(), {});
            for (size_t tenor = 0; tenor < tenors.size(); ++tenor)
                QVERIFY2(sameBits(*made[tenor], *tenors[tenor]), hwy::TargetName(target));
            tenors = made;
        }

        const Values values = GeneratedSet(simulation).generator.parameters();
        int compared = 0;
        for (int scenario = 0; scenario < scenarios; ++scenario) {
            Oracle oracle(values, simulation.start, scenario + 1);
            for (int month = 0; month <= simulation.months; ++month) {
                const Curve expected = month == 0 ? simulation.start.curve() : oracle.next();
                compared += oracle.clearCut() ? 1 : 0;
                // A hundredth of a basis point, after a century of steps in floats.
                for (size_t tenor = 0; oracle.clearCut() && tenor < kTenorCount; ++tenor)
                    VERIFY_NEAR(tenors[tenor]->row(month)[scenario], expected[tenor], 1e-6);
            }
        }
        QVERIFY(compared > 0.99 * scenarios * simulation.months);
    }

    void bestFitFindsTheNearestCurveInsideAndOutsideItsGrid() {
        std::mt19937 random(1);
        std::vector<std::vector<double>> shortRates(4000);
        std::vector<std::vector<double>> longRates(4000);
        const auto uniform = [&](double low, double high) {
            return std::uniform_real_distribution(low, high)(random);
        };
        for (size_t i = 0; i < longRates.size(); ++i) {
            const double level = uniform(0.001, i % 4 == 0 ? 0.3 : 0.1);
            const double spread = i % 4 == 1 ? uniform(-0.08, 0.08) : uniform(-0.01, 0.03);
            for (int month = 0; month <= 8; ++month) {
                longRates[i].push_back(level + uniform(0, 0.006));
                shortRates[i].push_back(level - spread + uniform(0, 0.006));
            }
        }
        const std::vector<Curve>& history = bundledHistory().curves;
        const Paths found =
            findBestFitCurves(*makePaths(shortRates), *makePaths(longRates), 0.05, history, {});
        for (size_t i = 0; i < longRates.size(); ++i) {
            double midRate = 0.05;
            for (size_t month = 1; month <= 8; ++month) {
                midRate = nextMidRate(midRate, shortRates[i][month], longRates[i][month]);
                const auto gap = [&](const Curve& curve) {
                    return std::sqrt(distance(curve, shortRates[i][month], midRate, longRates[i][month]));
                };
                const Curve& chosen = history.at(static_cast<size_t>(found.row(static_cast<int>(month))[i]));
                VERIFY_NEAR(gap(chosen), gap(*std::ranges::min_element(history, {}, gap)), 1e-6);
            }
        }
    }

    void anInvalidCorrelationIsRefusedWithItsEigenvalue() {
        // The eigenvalues of this matrix are 1.9, 1.9 and -0.8.
        const RunRequest request =
            academyRequest(1, 1, {"rates.rho12=0.9", "rates.rho13=0.9", "rates.rho23=-0.9"});
        VERIFY_REFUSED(GeneratedSet{request.simulation()}, ErrorCode::InvalidCorrelation, "3×3", "-0.8",
                       "rates.rho12=0.5");
    }

    void crossedBoundsAndRunawayRatesAreRefused() {
        VERIFY_REFUSED(GeneratedSet run(academyRequest(1, 1, {"rates.min_long=20%"}).simulation()),
                       ErrorCode::InvalidRange, "rates.min_long", "max_long", "20%");
        const GeneratedSet wild(academyRequest(100, 360, {"rates.sigma3=1", "rates.beta3=0"}).simulation());
        VERIFY_REFUSED(wild.set.paths("ust_20y"), ErrorCode::SimulationDiverged, "rates.sigma3");
    }
};

QTEST_GUILESS_MAIN(SlvTest)
#include "slv_test.moc"
