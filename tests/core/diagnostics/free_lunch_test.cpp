#include "core/diagnostics/forward_rates.h"
#include "core/diagnostics/fund_tracking.h"
#include "core/diagnostics/treasury_portfolios.h"
#include "core/models/series.h"
#include "core/scenarios/stored_set.h"
#include "core/text/algorithms.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

using namespace plumb;

namespace {

/// Returns a three-factor model that is free of arbitrage, in which only factor 3 has a risk premium.
Simulation arbitrageFree(double driftPremium) {
    Simulation simulation = release02Request("2026-09-30", 10'000, 36).simulation();
    Notices notices;
    applySettings(simulation.parameters,
                  {"rates.floor=none", "rates.residual=forward", "rates.factor1.lambda0=0",
                   "rates.factor1.lambda1=0", "rates.factor2.lambda0=0", "rates.factor2.lambda1=0",
                   "rates.factor3.lambda1=0", fmt::format("rates.factor3.lambda0={}", driftPremium)},
                  notices);
    return simulation;
}

} // namespace

class FreeLunchTest : public QObject {
    Q_OBJECT

private slots:
    void aForwardYieldLocksInTheSpotCurve() {
        // The continuous forward rate is 2% for five years and 6% afterward.
        Spots spots{};
        for (size_t node = 0; node < kNodeCount; ++node)
            spots.at(node) = nodeYears(node) <= 5 ? 0.02 : 0.06 - 0.2 / nodeYears(node);
        VERIFY_NEAR(forwardParYield(spots, 1, 3), 2 * std::expm1(0.01), 1e-12);
        VERIFY_NEAR(forwardParYield(spots, 10, 20), 2 * std::expm1(0.03), 1e-12);
    }

    void withoutRiskPremiumsTheMeanYieldIsTheForwardYield() {
        const GeneratedSet run(arbitrageFree(0));
        for (const auto& [tenor, means, forwards] : compareWithForwards(run.set, {})) {
            QCOMPARE(means.size(), 4U);
            VERIFY_NEAR(forwards[0], run.set.start.curve()[tenor], 1e-9);
            // Convexity adds about 10 bp a year to a long yield.
            VERIFY_NEAR(means[1], forwards[1], tenor == k1Y ? 0.0005 : 0.002);
        }
    }

    // Seven estimated means give a Sharpe ratio of about √(7 / 10,000) = 0.026 by chance.
    void aRiskNeutralModelOffersNothing() {
        for (const BestPortfolios& year : findBestPortfolios(GeneratedSet(arbitrageFree(0)).set, {}))
            VERIFY_NEAR(year.anyPortfolio, 0, 0.06);
    }

    void theBestSharpeRatioIsTheMarketPriceOfRisk() {
        const double premium = 0.004;
        const Simulation simulation = arbitrageFree(premium);
        const GeneratedSet run(simulation);
        const double level = run.set.paths("factor_3")->row(0)[0] + premium / 2;
        const double priceOfRisk =
            premium / (numberIn(simulation.parameters, "rates.factor3.sigma") * std::sqrt(level));
        VERIFY_NEAR(findBestPortfolios(run.set, {}).front().anyPortfolio, priceOfRisk, 0.05);
    }

    void bothKnownFirstYearButterfliesAreFound() {
        for (const RunRequest& request :
             {release02Request("2026-09-30", 4000, 24), calibrationRequest("airg", "2026-09-30", 4000, 24)}) {
            const BestPortfolios first =
                findBestPortfolios(GeneratedSet(request.simulation()).set, {}).front();
            QCOMPARE(first.butterfly.shareOfScenariosGaining, 1);
            QVERIFY(first.anyPortfolio >= first.butterfly.sharpeRatio && first.singleBond < 2);
        }
        VERIFY_REFUSED(findBestPortfolios(GeneratedSet(academyRequest(99, 12).simulation()).set, {}),
                       ErrorCode::NotApplicable, "100 scenarios");
    }

    void theAcademysFundsStrayFromTheirYields() {
        const auto funds =
            trackBondFunds(GeneratedSet(release02Request("2020-12-31", 2000).simulation()).set, {});
        const auto of = [&](const char* fund) { return *findBy(funds, fund, &FundTracking::fund); };
        VERIFY_NEAR(of("money").fundLosses, 0.98, 0.02);
        // The money market fund's formula has a spread of −44.5 bp.
        VERIFY_NEAR(of("money").meanGap, -0.00445, 0.0005);
        QVERIFY(of("govt_intermediate").correlation < 0.9);
        QCOMPARE(of("ig_long").years, 23);
        QVERIFY(of("ig_5_10").correlation > 0.99 && of("ig_5_10").meanGap < 0);
    }

    void anImpliedReturnRollsDownToTheNearestTenor() {
        // The curve is flat at 4% but for a 19Y of 3.88%, so a 20Y bond's yield falls by 1 bp in a month.
        std::vector<std::pair<std::string, PathsPtr>> series{{"ust_19y", makePaths({{0.0388, 0.0388}})},
                                                             {"Long Govt Bonds", makePaths({{1, 1}})}};
        for (const std::string& id : allTenorSeries())
            series.emplace_back(id, makePaths({{0.04, 0.04}}));
        ScenarioSet set = makeStoredSet(defaultStart(), series);
        set.model.treasuryYears["Long Govt Bonds"] = 20;
        const double rollDown = 0.0001 * (1 - std::pow(1 + 0.0399 / 2, -239.0 / 6)) / 0.0399;
        VERIFY_NEAR(trackBondFunds(set, {}).at(0).meanGap, -0.04 - 12 * rollDown, 1e-5);
    }

    void aFundThatIsPricedFromTheCurveEarnsARolledTreasurysReturn() {
        const GeneratedSet run(
            calibrationRequest("airg", "2026-09-30", 64, 24, {"funds.model=curve"}).simulation());
        const auto at = [&](const char* id, int month) { return double{run.set.paths(id)->row(month)[7]}; };
        for (int month = 1; month <= 24; ++month) {
            const double coupon = at("ust_5y", month - 1),
                         yield = std::lerp(at("ust_3y", month), at("ust_5y", month), 23.0 / 24);
            const double price = 1 + (coupon - yield) * (1 - std::pow(1 + yield / 2, -59.0 / 6)) / yield;
            VERIFY_NEAR(at("govt_intermediate", month) / at("govt_intermediate", month - 1),
                        price + coupon / 12, 1e-6);
        }
        const auto funds = trackBondFunds(run.set, {});
        for (const auto& [fund, years] : {std::pair("money", 0.25), {"govt_intermediate", 5}}) {
            QCOMPARE(findBy(funds, fund, &FundTracking::fund)->years, years);
            VERIFY_NEAR(findBy(funds, fund, &FundTracking::fund)->trackingError, 0, 1e-4);
        }
        const GeneratedSet academy(calibrationRequest("airg", "2026-09-30", 64, 24).simulation());
        QVERIFY(sameBits(*run.set.paths("equity_us"), *academy.set.paths("equity_us")));
    }
};

QTEST_GUILESS_MAIN(FreeLunchTest)
#include "free_lunch_test.moc"
