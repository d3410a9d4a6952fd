// The Academy Interest Rate Generator's workbook, in its order of operations. The equations stand at the top
// of slv_kernel.cpp, slv_equity_kernel.cpp and academy_funds_kernel.cpp.

#include "core/models/workbook/workbook_model.h"

#include "core/models/credit/academy_funds.h"
#include "core/models/equity/fund_correlations.h"
#include "core/models/equity/slv_equity.h"
#include "core/models/rates/curve_completion.h"
#include "core/models/rates/slv.h"
#include "core/models/series.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace plumb {
namespace {

enum Group : size_t { kRateGroup, kEquityGroup, kFundGroup };

std::vector<std::string> concatenate(std::vector<std::string> ids, const std::vector<std::string>& more) {
    ids.insert(ids.end(), more.begin(), more.end());
    return ids;
}

Matrix fundCholeskyFactor(const Values& values, size_t count) {
    std::vector<size_t> shocks(count);
    std::iota(shocks.begin(), shocks.end(), 0);
    return lowerCholesky(fundCorrelationBlock("", shocks).matrix(values));
}

/// Returns the first `count` shocks of a scenario's stream, correlated by the lower Cholesky factor.
std::vector<ExactPath> drawShocks(const WorkbookStream& stream, size_t count, const Matrix& mixing,
                                  int number, size_t months) {
    const std::vector<std::vector<double>> normals = workbookNormals(stream, count, number, months);
    std::vector<ExactPath> shocks(count, ExactPath(months + 1));
    for (size_t row = 0; row < count; ++row)
        for (size_t column = 0; column <= row; ++column) {
            const double weight = mixing[row][column];
            for (size_t month = 0; month < months; ++month)
                shocks[row][month + 1] += weight * normals[column][month];
        }
    return shocks;
}

void checkWealth(const ExactPath& wealth, const std::string& key) {
    if (!std::ranges::all_of(wealth, isValidWealth))
        throwInvalidWealth(key);
}

ExactPath compounded(ExactPath returns) {
    returns[0] = 1;
    for (size_t month = 1; month < returns.size(); ++month)
        returns[month] = returns[month - 1] * (1 + returns[month]);
    return returns;
}

} // namespace

WorkbookModel::WorkbookModel(const Values& values, const Curve& start, int months)
    : m_start(start), m_months(static_cast<size_t>(months)), m_rates(readSlvParameters(values)),
      m_rateMixing(lowerCholesky(slvCorrelationBlock().matrix(values))) {
    if (values.at("rates.floor") != Value("absolute") ||
        values.at("rates.completion") != Value("nelson-siegel"))
        return;
    m_groups.push_back(concatenate(allTenorSeries(), allTenorSeries(kUnfloored)));

    if (values.at("equity.model") != Value("slv") || linkageDeclarations().read(values).strength != 0)
        return;
    m_groups.push_back(
        concatenate(seriesId("equity", kEquityIndices), seriesId("volatility", kEquityIndices)));
    for (size_t index = 0; index < kEquityIndices.size(); ++index)
        m_indices.push_back(readSlvIndex(values, index));
    const bool hasFunds = values.at("funds.model") == Value("academy");
    m_fundMixing = fundCholeskyFactor(values, hasFunds ? kFundShockCount : kEquityShockCount);

    if (!hasFunds)
        return;
    m_groups.push_back(concatenate({kBondFunds.begin(), kBondFunds.end()}, {"fixed", "balanced"}));
    for (size_t fund = 0; fund < kBondFunds.size(); ++fund)
        m_funds.push_back(readBondFund(values, fund));
    m_blends = readFundBlends(values);
}

std::vector<std::string> WorkbookModel::series() const {
    return std::accumulate(m_groups.begin(), m_groups.end(), std::vector<std::string>(), concatenate);
}

ExactPaths WorkbookModel::run(const std::vector<std::string>& ids, int number) const {
    const auto drawn = [&](const WorkbookStream& stream, size_t count) {
        const Matrix& mixing = &stream == &workbookRateStream() ? m_rateMixing : m_fundMixing;
        return drawShocks(stream, count, mixing, number, m_months);
    };
    return simulate(ids, drawn, {});
}

ExactPaths WorkbookModel::run(const std::vector<std::string>& ids, const GivenScenario& chosen) const {
    const auto given = [&](const WorkbookStream& stream, size_t) {
        ShockPaths shocks;
        for (const std::string& name : stream.shocks)
            shocks.push_back(chosen.shocks.contains(name) ? chosen.shocks.at(name) : ExactPath(m_months + 1));
        return shocks;
    };
    return simulate(ids, given, chosen.equity);
}

ExactPaths WorkbookModel::simulate(const std::vector<std::string>& ids, const DrawShocks& source,
                                   ExactPaths paths) const {
    const auto wants = [&](const std::string& id) { return std::ranges::count(ids, id) > 0; };
    const auto wantsAnyOf = [&](Group group) {
        return group < m_groups.size() && std::ranges::any_of(m_groups[group], wants);
    };
    const bool funds = wantsAnyOf(kFundGroup);

    AnchorRates anchors;
    if (funds || wantsAnyOf(kRateGroup))
        anchors = anchorRates(source(workbookRateStream(), m_rateMixing.size()));
    for (size_t i = 0; i < 2 * kTenorCount; ++i)
        if (const std::string& id = m_groups.at(kRateGroup)[i]; wants(id))
            paths[id] = tenorPath(i % kTenorCount, anchors, i < kTenorCount ? m_rates.minRate : -kInfinity);

    std::vector<size_t> indices;
    for (size_t index = 0; index < m_indices.size(); ++index) {
        const std::vector<std::string>& own = m_groups[kEquityGroup];
        if (wants(own[index]) || wants(own[m_indices.size() + index]) || (funds && index == 0))
            indices.push_back(index);
    }
    if (indices.empty())
        return paths;
    const ShockPaths shocks =
        source(workbookFundStream(), funds ? kFundShockCount : returnShock(indices.back()) + 1);
    for (const size_t index : indices)
        addEquity(index, shocks, paths);
    if (funds)
        addFunds(anchors, shocks, paths);
    return paths;
}

WorkbookModel::AnchorRates WorkbookModel::anchorRates(const ShockPaths& shocks) const {
    const SlvParameters& p = m_rates;
    const double logTarget = std::log(p.longRateTarget);
    const double logVolatilityTarget = std::log(p.volatilityTarget);
    const double low = std::log(p.minLong);
    const double high = std::log(p.maxLong);
    const bool afterDrift = p.bounds == SoftBounds::AfterDrift;

    AnchorRates rates{ExactPath(m_months + 1, m_start[kShort]), ExactPath(m_months + 1, m_start[kLong])};
    double logLong = std::log(m_start[kLong]);
    double logVolatility = std::log(p.initialVolatility);
    double spread = m_start[kLong] - m_start[kShort];
    for (size_t month = 1; month <= m_months; ++month) {
        const double nextLogVolatility = (1 - p.volatilityReversion) * logVolatility +
                                         p.volatilityReversion * logVolatilityTarget +
                                         p.volatilityOfVolatility * shocks[2][month];
        const double volatility =
            std::exp(p.timing == VolatilityTiming::Current ? nextLogVolatility : logVolatility);
        const double from = afterDrift ? logLong : std::clamp(logLong, low, high);
        const double drifted = (1 - p.longRateReversion) * from + p.longRateReversion * logTarget +
                               p.steepness * (p.spreadTarget - spread);
        const double before = rates.longRate[month - 1];
        const double level = p.spreadExponent == 1 ? before : std::pow(before, p.spreadExponent);

        logVolatility = nextLogVolatility;
        logLong = (afterDrift ? std::clamp(drifted, low, high) : drifted) + volatility * shocks[0][month];
        spread = (1 - p.spreadReversion) * spread + p.spreadReversion * p.spreadTarget +
                 p.tilt * (from - logTarget) + p.spreadVolatility * shocks[1][month] * level;
        rates.longRate[month] = std::exp(logLong);
        rates.shortRate[month] = rates.longRate[month] - spread;
        if (!(rates.longRate[month] < kRunawayRate))
            refuseRunawayRate();
    }
    return rates;
}

ExactPath WorkbookModel::tenorPath(size_t tenor, const AnchorRates& anchors, double floor) const {
    const TenorWeights weights = nelsonSiegelWeights(tenor);
    ExactPath yields(m_months + 1);
    for (size_t month = 1; month <= m_months; ++month)
        yields[month] = weights.onShort * std::max(anchors.shortRate[month], floor) +
                        weights.onLong * anchors.longRate[month];
    const double gap = m_start[tenor] - weights.onShort * m_start[kShort] - weights.onLong * m_start[kLong];
    for (size_t month = 1; month <= std::min<size_t>(m_months, 12); ++month)
        yields[month] += gap * (1 - static_cast<double>(month) / 12);
    for (double& yield : yields)
        yield = std::max(yield, floor);
    yields[0] = m_start[tenor];
    return yields;
}

void WorkbookModel::addEquity(size_t index, const ShockPaths& shocks, ExactPaths& paths) const {
    const SlvIndex& p = m_indices[index];
    const double pull = p.reversion * std::log(p.target);
    const double cap = std::log(p.maxDriftVolatility);
    const double low = std::log(p.minVolatility);
    const double high = std::log(p.maxVolatility);

    ExactPath wealth(m_months + 1, 1);
    ExactPath volatilities(m_months + 1, p.initialVolatility);
    double logVolatility = std::log(p.initialVolatility);
    for (size_t month = 1; month <= m_months; ++month) {
        const double drift = std::min(cap, (1 - p.reversion) * logVolatility + pull);
        logVolatility =
            std::clamp(drift + p.volatilityOfVolatility * shocks[volatilityShock(index)][month], low, high);
        volatilities[month] = std::exp(logVolatility);
    }
    for (size_t month = 1; month <= m_months; ++month) {
        const double volatility = volatilities[month];
        const double mean = p.a + p.b * volatility + p.c * volatility * volatility;
        const double logReturn = mean / 12 + volatility / std::sqrt(12.0) * shocks[returnShock(index)][month];
        wealth[month] = wealth[month - 1] * std::exp(logReturn);
    }
    checkWealth(wealth, fmt::format("equity.{}.tau", kEquityIndices.at(index).id));
    // A given equity path is not replaced.
    paths.try_emplace(m_groups[kEquityGroup][index], std::move(wealth));
    paths[m_groups[kEquityGroup][m_indices.size() + index]] = std::move(volatilities);
}

void WorkbookModel::addFunds(const AnchorRates& anchors, const ShockPaths& shocks, ExactPaths& paths) const {
    constexpr double workbookTwelfth = 0.08333;
    std::vector<ExactPath> returns(m_groups[kFundGroup].size(), ExactPath(m_months + 1));
    for (size_t fund = 0; fund < m_funds.size(); ++fund) {
        const BondFund& p = m_funds[fund];
        const ExactPath yields = tenorPath(kBondFundTenors.at(fund), anchors, m_rates.minRate);
        for (size_t month = 1; month <= m_months; ++month) {
            const double before = yields[month - 1];
            returns[fund][month] =
                workbookTwelfth * (before + p.kappa) + p.beta1 * (before - yields[month]) +
                p.sigma * std::sqrt(std::max(before, 0.0)) * shocks[kEquityShockCount + fund][month];
        }
    }
    const ExactPath& equity = paths.at("equity_us");
    for (size_t month = 1; month <= m_months; ++month) {
        const double fixed =
            m_blends.government * returns[1][month] + (1 - m_blends.government) * returns[2][month];
        returns[3][month] = fixed;
        returns[4][month] =
            m_blends.equity * (equity[month] / equity[month - 1] - 1) + (1 - m_blends.equity) * fixed;
    }
    for (size_t fund = 0; fund < returns.size(); ++fund) {
        ExactPath wealth = compounded(std::move(returns[fund]));
        checkWealth(wealth, fmt::format("funds.{}.beta1", kBondFunds.at(std::min<size_t>(fund, 2))));
        paths[m_groups[kFundGroup][fund]] = std::move(wealth);
    }
}

} // namespace plumb
