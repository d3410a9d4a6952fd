#include "core/diagnostics/fund_tracking.h"

#include "core/scenarios/passes.h"
#include "core/stats/derived_samples.h"
#include "core/stats/estimate.h"
#include "core/text/algorithms.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

using Yields = std::map<std::string, PathsPtr>;

/// Returns every par yield from 3M on. A bond's roll down the curve depends on the tenors nearest to it.
std::vector<std::string> parYieldsIn(const ScenarioSet& set) {
    std::vector<std::string> ids;
    for (const int months : kNaicTenorMonths)
        if (months >= 3 && set.has(yieldSeries(months, kPar)))
            ids.push_back(yieldSeries(months, kPar));
    return ids;
}

std::vector<FundTracking> bondFundsIn(const ScenarioSet& set) {
    std::vector<FundTracking> funds{{"money"},
                                    {"Short Govt Bonds"},
                                    {"govt_intermediate"},
                                    {"Long Govt Bonds"},
                                    {.fund = "corp_long", .spread = "spread_ig_long", .isCorporate = true}};
    for (const IdAndLabel& each : kCreditFunds)
        funds.push_back({.fund = each.id, .spread = seriesId("spread", each), .isCorporate = true});
    std::erase_if(funds, [&](const FundTracking& each) { return !set.has(each.fund); });
    for (FundTracking& each : funds)
        if (!set.has(each.spread))
            each.spread.clear();
    return funds;
}

/// Returns the moments of x − y, from the sums of the pairs.
Moments momentsOfGap(const Sums& s) {
    return momentsOf({.n = s.n, .x = s.x - s.y, .xx = s.xx - 2 * s.xy + s.yy});
}

Yields withSpread(const Yields& treasuries, const RolledBond& bond, const Paths& spread, int lastMonth) {
    Yields corporate;
    for (const auto& [id, treasury] : treasuries) {
        if (!contains(
                std::array{bond.bought.shorter, bond.bought.longer, bond.sold.shorter, bond.sold.longer},
                treasury.get()))
            continue;
        Paths sum(spread.scenarios(), lastMonth);
        for (int month = 0; month <= lastMonth; ++month)
            std::transform(spread.row(month), spread.row(month) + spread.stride(), treasury->row(month),
                           sum.row(month), std::plus<>());
        corporate[id] = share(std::move(sum));
    }
    return corporate;
}

double shareOfLosses(const Sample& returns, const Job& job) {
    const std::vector<Sums> growth = scenarioSums(logsOfOnePlus(returns), job);
    return static_cast<double>(std::ranges::count_if(growth, [](const Sums& sums) { return sums.x < 0; })) /
           static_cast<double>(growth.size());
}

void track(FundTracking& tracking, const ScenarioSet& set, MonthRange months, const Job& job) {
    Yields yields;
    const std::vector<std::string> ids = parYieldsIn(set);
    for (const PathsPtr& paths : set.fetch(ids, job))
        yields.emplace(ids[yields.size()], paths);
    const PathsPtr wealth = set.paths(tracking.fund, job);
    const auto sumsAgainst = [&](double years) {
        return totalOf(scenarioSums(differences(wealth, months, Difference::Return),
                                    bondReturns(RolledBond::onAllTenors(years, yields), yields, months),
                                    job));
    };
    if (const auto stated = set.model.treasuryYears.find(tracking.fund);
        stated != set.model.treasuryYears.end()) {
        tracking.years = stated->second;
    } else {
        const auto errors =
            transformed(kTenorYears, [&](double years) { return momentsOfGap(sumsAgainst(years)).stdev; });
        tracking.years =
            kTenorYears.at(static_cast<size_t>(std::ranges::min_element(errors) - errors.begin()));
    }
    if (!tracking.spread.empty())
        yields = withSpread(yields, RolledBond::onAllTenors(tracking.years, yields),
                            *set.paths(tracking.spread, job), months.last);

    const Sums sums = sumsAgainst(tracking.years);
    tracking.correlation = correlationOf(sums);
    tracking.meanGap = 12 * momentsOfGap(sums).mean;
    tracking.trackingError = std::sqrt(12) * momentsOfGap(sums).stdev;
    const MonthRange firstYear{1, std::min(12, months.last)};
    tracking.fundLosses = shareOfLosses(differences(wealth, firstYear, Difference::Return), job);
    tracking.impliedLosses =
        shareOfLosses(bondReturns(RolledBond::onAllTenors(tracking.years, yields), yields, firstYear), job);
}

} // namespace

std::vector<FundTracking> trackBondFunds(const ScenarioSet& set, const Job& job) {
    if (set.step != 1)
        return {};
    const MonthRange months{1, std::min(120, set.months)};
    std::vector<FundTracking> funds = bondFundsIn(set);
    std::vector<SetTask> work;
    for (FundTracking& each : funds) {
        MonthsNeeded needed;
        needed.add(parYieldsIn(set), 0, months.last);
        for (const std::string& id : {each.fund, each.spread})
            if (!id.empty())
                needed.add(id, 0, months.last);
        work.push_back(
            {needed, [&each, &job, months](const ScenarioSet& made) { track(each, made, months, job); }});
    }
    runTasks(set, std::move(work), job);
    return funds;
}

} // namespace plumb
