#include "core/calibrate/dials.h"
#include "core/calibrate/free_parameters.h"
#include "tests/support/checks.h"
#include "tests/support/moments.h"
#include "tests/support/requests.h"

#include <algorithm>
#include <cmath>

using namespace plumb;

namespace {

double reading(const RunRequest& request, const std::string& key) {
    return readDial(resolvedParameters(request), key);
}

double medianOf(std::span<const float> values) {
    std::vector<float> sorted(values.begin(), values.end());
    std::ranges::sort(sorted);
    return sorted[sorted.size() / 2];
}

/// The correlation across scenarios of two months.
double autocorrelation(const Paths& paths, int first, int second) {
    const SampleMoments early(paths.at(first)), late(paths.at(second));
    double sum = 0;
    for (int scenario = 0; scenario < paths.scenarios(); ++scenario)
        sum += (paths.row(first)[scenario] - early.mean) * (paths.row(second)[scenario] - late.mean);
    return sum / paths.scenarios() / std::sqrt(early.variance * late.variance);
}

/// Annualised, of the monthly changes after year 60 that start within a tenth of `level`.
double volatilityNear(const Paths& paths, double level) {
    std::vector<double> changes;
    for (int month = 720; month < paths.months(); ++month)
        for (int scenario = 0; scenario < paths.scenarios(); ++scenario)
            if (const double now = paths.row(month)[scenario]; std::abs(now / level - 1) < 0.1)
                changes.push_back(paths.row(month + 1)[scenario] - now);
    return std::sqrt(12 * SampleMoments(changes).variance);
}

} // namespace

class DialsTest : public QObject {
    Q_OBJECT

    static void addPresets() {
        QTest::addColumn<QString>("preset");
        for (const char* preset : {"airg", "three-factor-2026"})
            QTest::newRow(preset) << preset;
    }

private slots:
    void theRateDialsSayWhatALongSimulationShows_data() { addPresets(); }

    // The dials are closed forms that leave some bounds out, so they are held to what a committee would
    // notice.
    void theRateDialsSayWhatALongSimulationShows() {
        RunRequest request = calibrationRequest(QTest::currentDataTag(), "2025-12-31", 10'000, 1200);
        for (const char* setting : {"rates.long_run_median=5%", "rates.long_run_slope=1.2%",
                                    "rates.half_life=10", "rates.volatility=70bp"})
            turnDial(request, setting);
        const GeneratedSet run(request.simulation());
        const PathsPtr longRate = run.set.paths("ust_20y");
        VERIFY_NEAR(medianOf(longRate->at(1200)), 0.05, 0.0025);
        VERIFY_NEAR(medianOf(longRate->at(1200)) - medianOf(run.set.paths("ust_1y")->at(1200)), 0.012,
                    0.0025);
        VERIFY_NEAR(autocorrelation(*longRate, 1080, 1200), 0.5, 0.08);
        VERIFY_NEAR(volatilityNear(*longRate, 0.05), 0.007, 0.0007);
    }

    void theEquityDialsSayWhatASimulationShows_data() { addPresets(); }

    void theEquityDialsSayWhatASimulationShows() {
        RunRequest request = calibrationRequest(QTest::currentDataTag(), "2025-12-31", 10'000, 240);
        turnDial(request, "equity.mean_return=7%");
        turnDial(request, "equity.volatility=20%");
        const GeneratedSet run(request.simulation());
        const PathsPtr wealth = run.set.paths("equity_us");
        std::vector<double> yearly, monthly;
        for (int scenario = 0; scenario < wealth->scenarios(); ++scenario)
            for (int month = 72; month <= 240; month += 12) {
                yearly.push_back(wealth->row(month)[scenario] / wealth->row(month - 12)[scenario] - 1);
                monthly.push_back(std::log(wealth->row(month)[scenario] / wealth->row(month - 1)[scenario]));
            }
        VERIFY_NEAR(SampleMoments(yearly).mean, 0.07, 0.005);
        VERIFY_NEAR(std::sqrt(12 * SampleMoments(monthly).variance), 0.2, 0.01);
    }

    void turningOneHoldsTheOthersAndTurningBackRestoresThePreset_data() { addPresets(); }

    void turningOneHoldsTheOthersAndTurningBackRestoresThePreset() {
        const RunRequest preset = calibrationRequest(QTest::currentDataTag(), "2025-12-31");
        const std::vector<const Dial*> dials = dialsOf(preset.parameters());
        QCOMPARE(dials.size(), 6U);
        for (const Dial* dial : dials) {
            const Range slider = dial->declaration.slider;
            for (const double value : {slider.low, slider.high}) {
                RunRequest turned = preset;
                turnDial(turned, *dial, value);
                for (const Dial* each : dials) {
                    const Parameter& shown = each->declaration;
                    VERIFY_NEAR(reading(turned, shown.key), each == dial ? value : reading(preset, shown.key),
                                0.002 * (shown.slider.high - shown.slider.low));
                }
            }
            RunRequest turned = preset;
            turnDial(turned, *dial, 1.05 * reading(preset, dial->declaration.key));
            turnDial(turned, *dial, readPresetDial(turned, *dial));
            QVERIFY2(turned == preset, dial->declaration.key.c_str());
        }
    }

    void theFanWidensAllAlongTheVolatilitySlider() {
        double before = 0;
        for (int basisPoints = 30; basisPoints <= 130; basisPoints += 10) {
            RunRequest request = calibrationRequest("three-factor-2026", "2026-09-30", 2000, 12);
            turnDial(request, "rates.volatility=" + std::to_string(basisPoints) + "bp");
            const double variance =
                SampleMoments(GeneratedSet(request.simulation()).set.paths("ust_20y")->at(12)).variance;
            QVERIFY(variance > before);
            before = variance;
        }
    }

    void whatCannotBeHadIsRefusedAndChangesNothing() {
        const RunRequest preset = calibrationRequest("three-factor-2026", "2025-12-31");
        RunRequest request = preset;
        VERIFY_REFUSED(turnDial(request, "rates.half_lif=5"), ErrorCode::UnknownName,
                       "rates.half_lif:", "rates.half_life");
        VERIFY_REFUSED(turnDial(request, "rates.half_life=900"), ErrorCode::OutOfRange, "rates.half_life",
                       "900");
        VERIFY_REFUSED(turnDial(request, "rates.half_life"), ErrorCode::InvalidSyntax, "rates.half_life");
        QVERIFY(request == preset);
    }
};

QTEST_GUILESS_MAIN(DialsTest)
#include "dials_test.moc"
