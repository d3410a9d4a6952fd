#include "core/models/rates/three_factor.h"
#include "core/run/engine.h"
#include "core/run/replay_request.h"
#include "core/scenarios/replay_error.h"
#include "tests/support/checks.h"
#include "tests/support/stand_in.h"

using namespace plumb;

Q_DECLARE_METATYPE(StandIn)

namespace {

constexpr double kBasisPoint = 1e-4;

double fadesAt70Percent(double years) {
    return std::exp(-0.7 * years);
}

Recovery recover(const RunRequest& files) {
    return Engine().recover(files, {});
}

double lowForLong(RunRequest request) {
    request.packs = {loadPack("naic-2026")};
    return findFinding(Engine().run(request, ResultDetail::Verdicts).findings, "T4.10y").value;
}

RunRequest withSeries(RunRequest files, const std::function<bool(const std::string&)>& isKept) {
    ImportedSet cut = files.imported();
    std::erase_if(cut.series, [&](const ImportedSet::Series& series) { return !isKept(series.id); });
    cut.key = hashOf(cut);
    return makeRequest(std::move(cut), files.start(), {});
}

std::vector<std::string> failedChecks(const Recovery& recovery) {
    std::vector<std::string> ids;
    for (const RecoveryCheck& check : recovery.checks)
        if (!check.holds())
            ids.push_back(check.id);
    return ids;
}

} // namespace

class RecoveryTest : public QObject {
    Q_OBJECT

private slots:
    void parametersAndPathsComeBackFromAThousandScenarios_data() {
        QTest::addColumn<StandIn>("model");
        QTest::newRow("a rolling gap, three steps a month, five decimals")
            << StandIn{.scenarios = 1000, .months = 1200, .decimals = 5};
        QTest::newRow("a fading gap, one step a month, six decimals")
            << StandIn{.kappa = {1.4, 0.14, 0.009},
                       .theta = {0.074, 0.0105, 0.0008},
                       .sigma = {0.045, 0.03, 0.039},
                       .stepsPerMonth = 1,
                       .fading = fadesAt70Percent,
                       .scenarios = 1000,
                       .months = 1200,
                       .seed = 35};
    }
    void parametersAndPathsComeBackFromAThousandScenarios() {
        QFETCH(StandIn, model);
        const Recovery recovery = recover(model.request());
        VERIFY_ACCEPTED(recovery.checkReplayable());
        const ThreeFactorParameters found = readThreeFactorParameters(recovery.replay->parameters);
        for (size_t k = 0; k < 3; ++k) {
            VERIFY_NEAR(found.factors.at(k).kappa / model.kappa.at(k), 1, 0.01);
            VERIFY_NEAR(found.factors.at(k).sigma / model.sigma.at(k), 1, 0.01);
            // Euler steps of a fast factor revert a little faster than their nominal speed.
            const double speed =
                -12 * model.stepsPerMonth * std::log1p(-model.speed.at(k) / 12 / model.stepsPerMonth);
            VERIFY_NEAR(found.factors.at(k).speed(), speed,
                        5 * recovery.standardErrors.at(factorKey(k, "lambda1")));
        }
        QCOMPARE(found.residual.kind == ResidualSettings::Kind::Fading, static_cast<bool>(model.fading));
        QCOMPARE(found.residual.pull, 0);
        if (model.fading)
            VERIFY_NEAR(found.residual.speed, 0.7, 0.007);
        // Rounding alone leaves an error of one unit in the last place over the root of 12.
        VERIFY_NEAR(recovery.reproduction.rootMeanSquare * std::pow(10, model.decimals) * std::sqrt(12), 1,
                    0.5);
        VERIFY_NEAR(replayError(recovery, model, "2025-12-31"), 0, 2 * kBasisPoint);
        VERIFY_NEAR(replayError(recovery, model, "2020-12-31"), 0, 5 * kBasisPoint);
        model.date = "2020-12-31";
        model.columns = StandIn::Columns::TenTenors;
        const RunRequest from2020 = model.request();
        QVERIFY(lowForLong(from2020) > 0.02);
        VERIFY_NEAR(lowForLong(makeReplayRequest(from2020, recovery.replay)), lowForLong(from2020), 0.02);
    }

    void aSmallFileAdmitsItsLargerError() {
        const StandIn model{.scenarios = 100, .months = 120};
        const Recovery recovery = recover(model.request());
        const double error = replayError(recovery, model, "2020-12-31");
        QVERIFY(errorFrom2020(*recovery.replay) > 5 * kBasisPoint);
        QVERIFY(error < 4 * errorFrom2020(*recovery.replay));
    }

    // The curves are thinned to 1,250 scenarios, and the drifts must still come from all of them. For a
    // stationary square-root factor, the maximum likelihood speed has the variance 2 × speed / years
    // observed.
    void aLargeFilesDriftsUseEveryScenario() {
        const StandIn model{
            .stepsPerMonth = 1, .scenarios = 5000, .months = 1200, .columns = StandIn::Columns::TenTenors};
        const Recovery recovery = recover(model.request());
        double meanRatio = 0;
        for (size_t k = 0; k < 3; ++k) {
            const double bound = std::sqrt(2 * model.speed.at(k) / (100 * model.scenarios));
            VERIFY_NEAR(readCirFactor(recovery.replay->parameters, k).speed(),
                        -12 * std::log1p(-model.speed.at(k) / 12), 4 * bound);
            meanRatio += recovery.standardErrors.at(factorKey(k, "lambda1")) / bound / 3;
        }
        VERIFY_NEAR(meanRatio, 1, 0.4);
    }

    void theFloorIsFound_data() {
        QTest::addColumn<StandIn>("model");
        QTest::addColumn<QString>("kind");
        QTest::addColumn<double>("threshold");
        QTest::addColumn<double>("fraction");
        const auto low = [](std::function<double(double)> floor) {
            return StandIn{.level = {0.04, 0.045, 0.045}, .floor = std::move(floor)};
        };
        QTest::newRow("published") << low(StandIn::dynamicFloor) << "dynamic" << 0.004 << 0.2;
        QTest::newRow("none") << low([](double spot) { return spot; }) << "none" << 0.004 << 0.2;
        QTest::newRow("2022") << low([](double spot) { return 0.004 + 0.2 * (spot - 0.004); }) << "fractional"
                              << 0.004 << 0.2;
        QTest::newRow("another") << low([](double spot) { return 0.009 + 0.4 * (spot - 0.009); })
                                 << "fractional" << 0.009 << 0.4;
    }
    void theFloorIsFound() {
        QFETCH(StandIn, model);
        QFETCH(QString, kind);
        QFETCH(double, threshold);
        QFETCH(double, fraction);
        const Recovery recovery = recover(model.request());
        VERIFY_ACCEPTED(recovery.checkReplayable());
        const Values& values = recovery.replay->parameters;
        QCOMPARE(asText(std::get<std::string>(values.at("rates.floor"))), kind);
        VERIFY_NEAR(numberIn(values, "rates.floor_threshold"), threshold, 0.1 * kBasisPoint);
        VERIFY_NEAR(numberIn(values, "rates.floor_fraction"), fraction, 0.001);
    }

    void eachAssumptionIsChecked_data() {
        QTest::addColumn<StandIn>("model");
        QTest::addColumn<QString>("check");
        QTest::addColumn<QString>("said");
        QTest::newRow("a fourth factor") << StandIn{.fourthFactor = 5e-4} << "three_factors"
                                         << "more than three factors";
        QTest::newRow("correlated shocks") << StandIn{.correlation = 0.4} << "shock_correlation"
                                           << "factors 2 and 3";
        QTest::newRow("larger shocks") << StandIn{.shockScale = 1.2} << "volatility"
                                       << "do not have the variance";
        QTest::newRow("a gap that fades in a straight line")
            << StandIn{.fading = [](double years) { return std::max(0.0, 1 - years / 3); }} << "gap"
            << "neither form";
        QTest::newRow("a hard floor")
            << StandIn{.level = {0.04, 0.045, 0.045}, .floor = [](double) { return 1e-4; }} << "floor"
            << "neither the fractional nor the dynamic";
    }
    void eachAssumptionIsChecked() {
        QFETCH(StandIn, model);
        QFETCH(QString, check);
        QFETCH(QString, said);
        const Recovery recovery = recover(model.request());
        QVERIFY2(contains(failedChecks(recovery), check.toStdString()), recovery.refusal.c_str());
        VERIFY_REFUSED(recovery.checkReplayable(), ErrorCode::NoSolution, "theirs.csv", said, "percentiles");
        if (model.correlation != 0)
            VERIFY_NEAR(findBy(recovery.checks, "shock_correlation", &RecoveryCheck::id)->departure, 0.4,
                        0.03);
    }

    void oneAlteredYieldIsFoundOutsideTheSpots() {
        const RunRequest files = StandIn().request();
        ImportedSet altered = files.imported();
        Paths yields = altered.paths("ust_13y").load()->slice(0, 300, 120);
        yields.row(77)[41] += 0.01F;
        findBy(altered.series, "ust_13y", &ImportedSet::Series::id)->paths =
            StoredPaths(share(std::move(yields)));
        VERIFY_REFUSED(recover(makeRequest(altered, files.start(), {})).checkReplayable(),
                       ErrorCode::NoSolution, "100 bp", "13Y", "month 77", "scenario 42");
    }

    void theAcademysModelIsRefusedWithTheReason() {
        const auto filesOf = [](const char* preset) {
            return asImportedRequest(calibrationRequest(preset, "2025-12-31", 200, 120), allTenorSeries());
        };
        VERIFY_REFUSED(recover(filesOf("airg")).checkReplayable(), ErrorCode::NoSolution,
                       "fewer than three factors");
        VERIFY_REFUSED(recover(filesOf("academy-2008")).checkReplayable(), ErrorCode::NoSolution,
                       "spot rates");
    }

    void aFileThatWasCutDownIsRecoveredIfItKeepsEnough() {
        const StandIn model;
        const RunRequest files = model.request();
        const Recovery recovery =
            recover(withSeries(files, [](const std::string& id) { return tenorOf(id).has_value(); }));
        VERIFY_ACCEPTED(recovery.checkReplayable());
        VERIFY_NEAR(readCirFactor(recovery.replay->parameters, 1).sigma / model.sigma[1], 1, 0.01);
        const auto without = [&](const std::string& prefix) {
            return recover(withSeries(files, [&](const std::string& id) { return !id.starts_with(prefix); }));
        };
        VERIFY_REFUSED(without("spot").checkReplayable(), ErrorCode::NoSolution, "spot rates", "none");
        VERIFY_REFUSED(without("ust_7y").checkReplayable(), ErrorCode::NoSolution, "7Y");
        VERIFY_REFUSED(recover(StandIn{.scenarios = 16}.request()).checkReplayable(), ErrorCode::NoSolution,
                       "50", "16");
    }

    // The preset's two slow factors have nearly the same loading, and a pull moves its start from the plain
    // regression.
    void ourOwnPresetComesBackWithAPull() {
        const RunRequest preset =
            calibrationRequest("three-factor-2026", "2026-09-30", 500, 240, {"rates.start_pull=3.5bp"});
        std::vector<std::string> ids;
        for (const int months : kNaicTenorMonths)
            ids.insert(ids.end(), {yieldSeries(months), yieldSeries(months, kSpot)});
        const Recovery recovery = recover(asImportedRequest(preset, ids));
        VERIFY_ACCEPTED(recovery.checkReplayable());
        for (size_t k = 0; k < 3; ++k)
            for (const std::string& key : {factorKey(k, "kappa"), factorKey(k, "sigma")})
                VERIFY_NEAR(numberIn(recovery.replay->parameters, key) / numberIn(preset.parameters(), key),
                            1, 0.01);
        VERIFY_NEAR(numberIn(recovery.replay->parameters, "rates.start_pull"), 3.5 * kBasisPoint,
                    0.5 * kBasisPoint);
    }

    void aFactorThatOftenReachesZeroIsStillReproduced() {
        const StandIn model{
            .sigma = {0.05, 0.08, 0.034}, .level = {0.06, 0.005, 0.07}, .stepsPerMonth = 1, .months = 360};
        const Recovery recovery = recover(model.request());
        VERIFY_ACCEPTED(recovery.checkReplayable());
        VERIFY_NEAR(recovery.reproduction.largest, 0, kBasisPoint);
        VERIFY_CONTAINS(recovery.notices, "close to zero");
    }

    void theResultIsAnOrdinaryCalibration() {
        const StandIn model{.scenarios = 1000};
        const RunRequest files = model.request();
        Notices notices;
        const RunRequest ordinary = withoutReplay(makeReplayRequest(files, recover(files).replay), notices);
        const Calibration saved =
            parseCalibration(calibrationToml(toCalibration(ordinary, "ours")), "ours.toml", notices);
        QCOMPARE(saved.values, ordinary.parameters());
        VERIFY_CONTAINS(saved.source, "Plumbline estimated");
        Engine engine;
        const auto summaryOf = [&](const RunRequest& request) {
            return engine.summarize(engine.scenarios(request), "ust_20y", false, {}).byMonth.at(120);
        };
        const Summary theirs = summaryOf(files), ours = summaryOf(ordinary);
        VERIFY_NEAR(ours[Summary::Mean], theirs[Summary::Mean], 4 * theirs[Summary::Stdev] / std::sqrt(1000));
        VERIFY_NEAR(ours[Summary::Stdev] / theirs[Summary::Stdev], 1, 4 / std::sqrt(2000));
    }
};

QTEST_GUILESS_MAIN(RecoveryTest)
#include "recovery_test.moc"
