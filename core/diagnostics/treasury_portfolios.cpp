// Bonds are priced from discount factors that are bootstrapped from each scenario's par yields, interpolated
// linearly. With μ the mean and Σ the covariance of the bonds' excess returns across scenarios, the highest
// Sharpe ratio of any portfolio is √(μ′ Σ⁻¹ μ).
#include "core/diagnostics/treasury_portfolios.h"

#include "core/compute/parallel.h"
#include "core/models/series.h"
#include "core/scenarios/passes.h"
#include "core/stats/sample.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace plumb {
namespace {

constexpr size_t kFirstBond = k2Y;
constexpr size_t kBondCount = kTenorCount - kFirstBond;
constexpr size_t kHalfYears = 60;

/// The excess return of each bond in one scenario and year.
using BondReturns = std::array<double, kBondCount>;

/// The prices on one curve, indexed by the number of half years to maturity.
struct BondPrices {
    std::array<double, kHalfYears + 1> zeroCoupon{1};
    /// The value of 1 a year, paid semiannually.
    std::array<double, kHalfYears + 1> annuity{};
};

/// The par yields of a set from six months on, by maturity in half years.
using YieldsByMaturity = std::vector<std::pair<size_t, PathsPtr>>;

BondPrices bootstrap(const YieldsByMaturity& yields, int month, size_t scenario) {
    BondPrices prices;
    size_t term = 1;
    for (size_t next = 0; next < yields.size(); ++next) {
        const auto& [longer, longerYields] = yields[next];
        const auto& [shorter, shorterYields] = yields[next > 0 ? next - 1 : 0];
        const double end = longerYields->row(month)[scenario];
        const double slope =
            next > 0 ? (end - shorterYields->row(month)[scenario]) / static_cast<double>(longer - shorter)
                     : 0;
        for (; term <= longer; ++term) {
            const double yield = end - slope * static_cast<double>(longer - term);
            prices.zeroCoupon.at(term) = (1 - yield * prices.annuity.at(term - 1)) / (1 + yield / 2);
            prices.annuity.at(term) = prices.annuity.at(term - 1) + prices.zeroCoupon.at(term) / 2;
        }
    }
    return prices;
}

/// The first coupon is reinvested at the forward rate, which can be locked in when the bond is bought.
BondReturns excessReturnsOverYear(const BondPrices& bought, const BondPrices& sold) {
    BondReturns returns{};
    for (size_t bond = 0; bond < kBondCount; ++bond) {
        const auto term = static_cast<size_t>(2 * kTenorYears.at(kFirstBond + bond));
        const double coupon = (1 - bought.zeroCoupon.at(term)) / bought.annuity.at(term);
        const double financing = (1 - coupon * bought.annuity[2]) / bought.zeroCoupon[2];
        returns.at(bond) = coupon * sold.annuity.at(term - 2) + sold.zeroCoupon.at(term - 2) - financing;
    }
    return returns;
}

struct ReturnMoments {
    explicit ReturnMoments(const std::vector<BondReturns>& returns) {
        const auto count = static_cast<double>(returns.size());
        for (const BondReturns& scenario : returns)
            for (size_t i = 0; i < kBondCount; ++i)
                means[i] += scenario.at(i) / count;
        for (const BondReturns& scenario : returns)
            for (size_t i = 0; i < kBondCount; ++i)
                for (size_t j = 0; j < kBondCount; ++j)
                    covariance[i][j] +=
                        (scenario.at(i) - means[i]) * (scenario.at(j) - means[j]) / (count - 1);
        covariance = withEigenvaluesAtLeast(covariance, kLeastPortfolioRisk * kLeastPortfolioRisk);
    }

    std::vector<double> means = std::vector<double>(kBondCount);
    Matrix covariance = Matrix(kBondCount, std::vector<double>(kBondCount));
};

Butterfly butterflyAround(size_t body, const ReturnMoments& moments,
                          const std::vector<BondReturns>& returns) {
    const Matrix& c = moments.covariance;
    const size_t left = body - 1, right = body + 1;
    const std::vector<double> hedge =
        solveLinear({{c[left][left], c[left][right]}, {c[right][left], c[right][right]}},
                    {c[left][body], c[right][body]});
    const auto hedged = [&](const auto& values) {
        return values.at(body) - hedge[0] * values.at(left) - hedge[1] * values.at(right);
    };
    const double mean = hedged(moments.means), variance = hedged(c[body]);
    const auto gaining =
        std::ranges::count_if(returns, [&](const BondReturns& each) { return hedged(each) * mean > 0; });
    return {kFirstBond + body, mean > 0, std::abs(mean), std::abs(mean) / std::sqrt(variance),
            static_cast<double>(gaining) / static_cast<double>(returns.size())};
}

BestPortfolios bestInYear(int year, const YieldsByMaturity& yields, int scenarios) {
    std::vector<BondReturns> returns(static_cast<size_t>(scenarios));
    for (size_t i = 0; i < returns.size(); ++i)
        returns[i] =
            excessReturnsOverYear(bootstrap(yields, 12 * (year - 1), i), bootstrap(yields, 12 * year, i));
    const ReturnMoments moments(returns);
    const std::vector<double> weights = solveLinear(moments.covariance, moments.means);
    BestPortfolios best{.year = year,
                        .anyPortfolio = std::sqrt(
                            std::inner_product(weights.begin(), weights.end(), moments.means.begin(), 0.0))};
    for (size_t bond = 0; bond < kBondCount; ++bond)
        best.singleBond = std::max(best.singleBond,
                                   std::abs(moments.means[bond]) / std::sqrt(moments.covariance[bond][bond]));
    best.butterfly = butterflyAround(1, moments, returns);
    for (size_t body = 2; body + 1 < kBondCount; ++body)
        if (const Butterfly other = butterflyAround(body, moments, returns);
            other.sharpeRatio > best.butterfly.sharpeRatio)
            best.butterfly = other;
    return best;
}

} // namespace

std::vector<BestPortfolios> findBestPortfolios(const ScenarioSet& set, const Job& job) {
    constexpr int kFewestScenarios = 100, kLastYear = 30;
    const int years = std::min(set.months / 12, kLastYear);
    if (set.scenarios < kFewestScenarios || years == 0)
        throw InputError(
            ErrorCode::NotApplicable, "",
            fmt::format("Sharpe ratios need at least {} scenarios of a year or more.", kFewestScenarios));
    std::vector<std::string> ids;
    for (const int months : kNaicTenorMonths)
        if (months % 6 == 0 && set.has(yieldSeries(months, kPar)))
            ids.push_back(yieldSeries(months, kPar));

    std::vector<BestPortfolios> best(static_cast<size_t>(years));
    const MonthsNeeded needed(ids, monthsIn({0, 12 * years}, 12));
    // Slices keep only the year ends, which matters with thirty tenors.
    const ScenarioSet kept = set.slicer && set.cache != nullptr ? gatherSlices(set, needed, job) : set;
    YieldsByMaturity yields;
    for (const PathsPtr& paths : kept.fetch(ids, job))
        yields.emplace_back(yieldMonths(ids[yields.size()]).value() / 6, paths);
    parallelFor(years, job, [&](int index) {
        best[static_cast<size_t>(index)] = bestInYear(index + 1, yields, set.scenarios);
    });
    return best;
}

} // namespace plumb
