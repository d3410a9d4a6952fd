// A bond fund's income in a month is a twelfth of its yield at the start of the month. The rest of its
// return, credit losses included, is price return. An equity fund's income is its dividends.
#include "core/io/exports/fund_returns.h"

#include "core/io/layouts/scenario_layouts.h"
#include "core/models/series.h"
#include "core/text/algorithms.h"

#include <cmath>

namespace plumb {
namespace {

/// Returns the weights of the two tenors between which the yield of this maturity is interpolated.
std::map<std::string, double> interpolationWeights(double years) {
    const auto longer = static_cast<size_t>(
        std::lower_bound(kTenorYears.begin() + 1, kTenorYears.end() - 1, years) - kTenorYears.begin());
    const double weight =
        (years - kTenorYears.at(longer - 1)) / (kTenorYears.at(longer) - kTenorYears.at(longer - 1));
    return {{tenorSeries(longer - 1), 1 - weight}, {tenorSeries(longer), weight}};
}

} // namespace

FundReturns::FundReturns(const ScenarioSet& set, std::string fund) : m_set(&set), m_fund(std::move(fund)) {
    if (set.has(m_fund))
        m_reads = {m_fund};
    for (const IdAndLabel& each : std::span(kCreditFunds).first(3))
        if (m_reads.empty() && governmentFundFor(each.id) == m_fund && set.has(each.id) &&
            set.has(seriesId("excess", each))) {
            m_corporate = each.id;
            m_reads = {each.id, seriesId("excess", each)};
        }
    if (m_reads.empty())
        return;
    const ModelFacts& model = set.model;
    const std::string given = returnPartSeries(kPriceReturn, m_fund);
    const std::string index = m_fund.starts_with("equity_") ? "price_" + m_fund.substr(7) : "";
    if (set.has(given) || set.has(index)) {
        m_split = set.has(given) ? Split::Given : Split::PriceIndex;
        m_price = m_reads.emplace_back(set.has(given) ? given : index);
        if (set.has(given) && set.has(returnPartSeries(kIncomeReturn, m_fund)))
            m_reads.push_back(returnPartSeries(kIncomeReturn, m_fund));
    } else if (const auto years = model.treasuryYears.find(m_corporate.empty() ? m_fund : m_corporate);
               years != model.treasuryYears.end()) {
        m_split = Split::IncomeYield;
        m_incomeWeights = interpolationWeights(years->second);
        if (m_corporate.empty())
            m_incomeWeights["spread_" + m_fund] = 1;
    } else if (const auto income = model.incomeYields.find(m_fund); income != model.incomeYields.end()) {
        m_split = Split::IncomeYield;
        m_incomeWeights[income->second.treasury] = 1;
        m_incomeSpread = income->second.spread;
    } else if (model.blends.contains(m_fund)) {
        m_split = Split::Blend;
        for (const auto& share : model.blends.at(m_fund))
            std::ranges::copy(m_blendParts.emplace_back(set, share.first).reads(),
                              std::back_inserter(m_reads));
    }
    for (const auto& weight : m_incomeWeights)
        m_reads.push_back(weight.first);
}

bool FundReturns::hasIncome() const {
    return m_split != Split::None;
}

ExactPath FundReturns::wealth(const PathReader& read) const {
    if (m_corporate.empty())
        return read(m_fund);
    const ExactPath corporate = read(m_corporate), excess = read("excess_" + m_corporate);
    ExactPath path(corporate.size(), 1);
    const auto step = static_cast<size_t>(m_set->step);
    for (size_t month = step; month < path.size(); month += step)
        path[month] = path[month - step] * (corporate[month] / corporate[month - step] -
                                            std::log(excess[month] / excess[month - step]));
    return path;
}

ExactPath FundReturns::priceGrowth(const PathReader& read) const {
    const ExactPath levels = m_price.empty() ? wealth(read) : read(m_price);
    ExactPath growth(levels.size(), m_split == Split::Blend ? 0 : 1);
    const auto step = static_cast<size_t>(m_set->step);
    for (size_t month = step; month < growth.size() && m_split != Split::Blend; month += step)
        growth[month] = m_split == Split::Given ? 1 + levels[month]
                                                : levels[month] / levels[month - step] - m_incomeSpread / 12;
    for (const auto& [id, weight] : m_incomeWeights) {
        const ExactPath yields = read(id);
        for (size_t month = 1; month < growth.size(); ++month)
            growth[month] -= weight * yields[month - 1] / 12;
    }
    for (const FundReturns& part : m_blendParts) {
        const double share = m_set->model.blends.at(m_fund).at(part.m_fund);
        std::ranges::transform(growth, part.priceGrowth(read), growth.begin(),
                               [share](double sum, double more) { return sum + share * more; });
    }
    return growth;
}

SplitReturns FundReturns::split(const PathReader& read, int months, int step) const {
    SplitReturns returns{{0}, {0}};
    const auto last = static_cast<size_t>(months), stride = static_cast<size_t>(step);
    if (const std::string income = returnPartSeries(kIncomeReturn, m_fund);
        step == m_set->step && contains(m_reads, income)) {
        const ExactPath prices = read(m_price), incomes = read(income);
        for (size_t month = stride; month <= last; month += stride) {
            returns.price.push_back(static_cast<float>(prices[month]));
            returns.income.push_back(static_cast<float>(incomes[month]));
        }
        return returns;
    }
    const ExactPath total = wealth(read), growth = priceGrowth(read);
    double asRead = 1;
    for (size_t month = stride; month <= last; month += stride) {
        double price = 1;
        for (size_t within = 0; within < stride; within += static_cast<size_t>(m_set->step))
            price *= growth[month - within];
        returns.income.push_back(
            hasIncome() ? static_cast<float>(total[month] / total[month - stride] - price) : 0);
        returns.price.push_back(static_cast<float>(total[month] / asRead - 1 - returns.income.back()));
        asRead *= 1 + double{returns.price.back() + returns.income.back()};
    }
    return returns;
}

} // namespace plumb
