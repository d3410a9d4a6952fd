// The reserves of the Valuation Manual's VM-20.
//   Scenario reserve (5.B):      starting assets + the greatest of −assets at the start and at each year end,
//                                discounted at 1.05 × the 1Y yield
//   Deterministic reserve (4.B): the starting assets that leave nothing at the end. That is also 4.A's
//                                present value of benefits less premiums, at the rates that they earn.
#include "core/contracts/fixed_flows.h"

#include "core/compute/bisection.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr double kReserveDiscountMultiple = 1.05;

void openFlowsLedger(Ledger& ledger, double startingAssets) {
    ledger.columns = {{"Year", "Everything is paid at its end."},
                      {"Opening assets", "Bonds at par, less any loan."},
                      {"Income", "Coupons, less the interest on any loan."},
                      {"Premiums", "Received."},
                      {"Benefits", "Paid."},
                      {"Gain on sales", "The market value of what was sold, less its book value."},
                      {"Assets", "Opening assets + income + premiums − benefits + gain on sales."},
                      {"1Y yield", "At the start of the year.", Unit::Percent},
                      {"Discount", "Last year's ÷ (1 + 1.05 × the 1Y yield).", Unit::Percent},
                      {"Deficiency", "−assets × discount."}};
    std::ranges::move(tradeColumns(), std::back_inserter(ledger.columns));
    ledger.conclusion = fmt::format("The figure is the starting assets, {:.3f}, plus the greatest "
                                    "deficiency, and at least 0. The starting "
                                    "assets equal CTE 70 of these scenarios, as VM-20 requires.",
                                    startingAssets);
}

} // namespace

double FixedFlows::estimateReserve(const Market& market) const {
    const int longest = std::min(static_cast<int>(m_terms.longest), years());
    const double discount = 1 / (1 + annualEquivalent(market.yield(0, longest) + m_terms.netSpread));
    double worth = 0;
    for (size_t year = m_flows.size(); year > 0; --year)
        worth = (worth + m_flows[year - 1].benefits - m_flows[year - 1].premiums) * discount;
    return std::max(0.0, worth);
}

Outcome FixedFlows::project(const Market& market, Ledger* ledger) const {
    const double start = m_startingAssets;
    if (ledger != nullptr)
        openFlowsLedger(*ledger, start);
    BondLadder ladder(m_terms, market, years(), start);
    double discount = 1;
    double greatest = -start;
    for (int year = 1; const YearFlows& flows : m_flows) {
        const double opening = ladder.book();
        const double income = ladder.income();
        const Trades trades = ladder.settle(year, income + flows.premiums - flows.benefits);
        const double oneYear = market.yield(year - 1, 1);
        discount /= 1 + kReserveDiscountMultiple * oneYear;
        const double deficiency = -ladder.book() * discount;
        greatest = std::max(greatest, deficiency);
        if (ledger != nullptr)
            ledger->rows.push_back({static_cast<double>(year), opening, income, flows.premiums,
                                    flows.benefits, trades.gain, ladder.book(), oneYear, discount, deficiency,
                                    trades.matured, trades.bought, trades.sold, ladder.newCoupon(year)});
        ++year;
    }
    return {start + greatest};
}

DeterministicReserve FixedFlows::deterministicReserve(const Market& market) const {
    const auto assetsLeft = [&](double start) {
        BondLadder ladder(m_terms, market, years(), start);
        for (int year = 1; const YearFlows& flows : m_flows) {
            ladder.settle(year, ladder.income() + flows.premiums - flows.benefits);
            ++year;
        }
        return ladder.book();
    };
    double bound = 0;
    for (const YearFlows& flows : m_flows)
        bound += flows.premiums + flows.benefits;
    // At negative rates the flows are worth more than their sum.
    for (int doubling = 0; doubling < 60 && (assetsLeft(bound) < 0 || assetsLeft(-bound) > 0); ++doubling)
        bound *= 2;
    DeterministicReserve found{bisect(assetsLeft, -bound, bound), 0};

    BondLadder ladder(m_terms, market, years(), found.reserve);
    double discount = 1;
    for (int year = 1; const YearFlows& flows : m_flows) {
        const double opening = ladder.book();
        const double income = ladder.income();
        const double gain = ladder.settle(year, income + flows.premiums - flows.benefits).gain;
        const bool hasAssets = std::abs(opening) > 1e-12 * bound;
        discount /= 1 + (hasAssets ? (income + gain) / opening : ladder.coupon(year - 1, 1));
        found.benefits += flows.benefits * discount;
        ++year;
    }
    return found;
}

} // namespace plumb
