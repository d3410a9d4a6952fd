// Each regression is forward stepwise, on deviations from the month's mean. Yields of neighboring tenors move
// almost together, so a regression on all of them would turn a credit fund's noise into large weights.
#include "core/recovery/fund_regression.h"

#include "core/compute/matrix.h"
#include "core/compute/parallel.h"
#include "core/models/series.h"
#include "core/text/algorithms.h"

#include <numeric>

namespace plumb {
namespace {

constexpr int kMaxFundObservations = 400'000;
constexpr size_t kMaxFundTerms = 8;
constexpr std::array kEquityFundNames{"Aggressive US Equity", "Mid Cap", "Aggressive Foreign Equity"};
constexpr std::array kBlendedFunds{"fixed", "balanced"};

/// The monthly values of one variable in every sampled scenario, less each month's mean.
using Deviations = std::vector<float>;

Deviations deviationsOf(const Paths& shape, const auto& valueAt) {
    Deviations all;
    for (int month = 1; month <= shape.months(); ++month) {
        const auto begin = std::ssize(all);
        for (int i = 0; i < shape.scenarios(); ++i)
            all.push_back(valueAt(month, i));
        const auto mean =
            static_cast<float>(std::reduce(all.begin() + begin, all.end(), 0.0) / shape.scenarios());
        std::for_each(all.begin() + begin, all.end(), [mean](float& value) { value -= mean; });
    }
    return all;
}

double sumOfProducts(const Deviations& first, const Deviations& second) {
    return std::transform_reduce(first.begin(), first.end(), second.begin(), 0.0, std::plus<>(),
                                 std::multiplies<double>());
}

class StepwiseRegression {
public:
    struct Fit {
        /// The weight of each chosen regressor, by its index.
        std::map<size_t, double> weights;
        double explained = 0;
    };

    explicit StepwiseRegression(std::vector<Deviations> regressors) : m_regressors(std::move(regressors)) {
        m_products = transformed(m_regressors, [this](const Deviations& each) { return productsWith(each); });
    }

    /// Adds regressors while one has a t statistic above 7 and more than 0.001% of the variance is left.
    Fit fit(const Deviations& target) const {
        const std::vector<double> cross = productsWith(target);
        const double total = sumOfProducts(target, target);
        std::vector<size_t> chosen;
        Fit best;
        while (total > 0 && chosen.size() < kMaxFundTerms && best.explained < 1 - 1e-5) {
            const double needed =
                best.explained + 49 * (1 - best.explained) / static_cast<double>(target.size());
            Fit next{.explained = needed};
            for (size_t added = 0; added < m_regressors.size(); ++added)
                if (const Fit tried = isNew(chosen, added) ? solve(chosen, added, cross, total) : Fit();
                    tried.explained > next.explained)
                    next = tried;
            if (next.weights.empty())
                break;
            best = next;
            chosen = transformed(best.weights, [](const auto& entry) { return entry.first; });
        }
        return best;
    }

private:
    std::vector<double> productsWith(const Deviations& target) const {
        return transformed(m_regressors, [&](const Deviations& each) { return sumOfProducts(each, target); });
    }

    Fit solve(const std::vector<size_t>& used, const std::vector<double>& cross, double total) const {
        const auto pick = [&](const std::vector<double>& row) {
            return transformed(used, [&](size_t i) { return row[i]; });
        };
        const std::vector<double> weights =
            solveLinear(transformed(used, [&](size_t i) { return pick(m_products[i]); }), pick(cross));
        Fit found;
        for (size_t i = 0; i < used.size(); ++i) {
            found.weights[used[i]] = weights[i];
            found.explained += weights[i] * cross[used[i]] / total;
        }
        return found;
    }

    Fit solve(std::vector<size_t> used, size_t added, const std::vector<double>& cross, double total) const {
        used.push_back(added);
        return solve(used, cross, total);
    }

    /// Returns false for a regressor that is nearly a combination of the chosen ones.
    bool isNew(const std::vector<size_t>& chosen, size_t added) const {
        const double total = m_products[added][added];
        return total > 0 && (chosen.empty() || solve(chosen, m_products[added], total).explained < 1 - 1e-3);
    }

    std::vector<Deviations> m_regressors;
    Matrix m_products;
};

/// The first scenarios of a file, as the variables of the regressions.
class FundSample {
public:
    FundSample(const ImportedSet& files, const Job& job)
        : m_files(files), m_job(job),
          m_count(std::min(static_cast<int>(files.numbers.size()), kMaxFundObservations / files.months)) {}

    Deviations returnsOf(const BondTerm& term) const {
        const PathsPtr yields = m_files.paths(tenorSeries(term.tenor)).load(0, m_count, m_job);
        return deviationsOf(*yields, [&](int month, int i) {
            return term.at(yields->row(month - 1)[i], yields->row(month)[i]);
        });
    }

    Deviations returnsOf(const std::string& id) const {
        const PathsPtr paths = m_files.paths(id).load(0, m_count, m_job);
        return deviationsOf(*paths, [&, isPart = isReturnPart(id)](int month, int i) {
            return isPart ? paths->row(month)[i] : paths->row(month)[i] / paths->row(month - 1)[i] - 1;
        });
    }

private:
    const ImportedSet& m_files;
    const Job& m_job;
    int m_count;
};

void addWeighted(std::vector<BondTerm>& sum, const std::vector<BondTerm>& added, double weight) {
    for (BondTerm term : added) {
        term.weight *= weight;
        const auto isAlike = [&](const BondTerm& each) {
            return each.part == term.part && each.tenor == term.tenor;
        };
        if (BondTerm* alike = findIf(sum, isAlike))
            alike->weight += term.weight;
        else
            sum.push_back(term);
    }
}

/// Returns the ids of the fund's wealth factor, price return and income return.
std::array<std::string, 3> seriesOfFund(const std::string& fund) {
    return {fund, returnPartSeries(kPriceReturn, fund), returnPartSeries(kIncomeReturn, fund)};
}

/// Makes a fund's total response the sum of its two parts', so that the three series stay consistent.
void sumParts(const std::string& fund, FundResponses& responses) {
    const auto [wealth, price, income] = seriesOfFund(fund);
    if (!responses.contains(wealth) || (!responses.contains(price) && !responses.contains(income)))
        return;
    responses[wealth].clear();
    for (const std::string& part : {price, income})
        if (responses.contains(part))
            addWeighted(responses[wealth], responses[part], 1);
}

/// Replaces the response of each blended fund, if the other funds explain 99.9% of its variance.
void composeBlends(const ImportedSet& files, const FundSample& sample, FundResponses& responses) {
    std::vector<std::string> holdings;
    for (const IdAndLabel& fund : kNaicFunds)
        if (files.has(fund.id) && !contains(kBlendedFunds, std::string_view(fund.id)))
            holdings.emplace_back(fund.id);
    const StepwiseRegression regression(
        transformed(holdings, [&](const std::string& fund) { return sample.returnsOf(fund); }));
    for (const std::string blend : kBlendedFunds) {
        const auto fit =
            files.has(blend) ? regression.fit(sample.returnsOf(blend)) : StepwiseRegression::Fit();
        for (size_t part = 0; fit.explained > 0.999 && part < seriesOfFund(blend).size(); ++part) {
            const auto response = responses.find(seriesOfFund(blend).at(part));
            if (response == responses.end())
                continue;
            response->second.clear();
            for (const auto& [index, weight] : fit.weights)
                if (const auto held = responses.find(seriesOfFund(holdings[index]).at(part));
                    held != responses.end())
                    addWeighted(response->second, held->second, weight);
        }
    }
}

/// Returns true for the wealth factor or a part of the return of any fund but an equity fund.
bool respondsToYields(const std::string& id) {
    const IdAndLabel* const ofPart =
        findIf(kNaicFunds, [&](const IdAndLabel& fund) { return contains(seriesOfFund(fund.id), id); });
    const SeriesInfo fund = seriesInfo(ofPart != nullptr ? ofPart->id : id);
    return fund.wealth && fund.family != SeriesFamily::Equity && !contains(kEquityFundNames, fund.id) &&
           !contains(seriesId("excess", kCreditFunds), fund.id);
}

} // namespace

FundRegression regressFunds(const ImportedSet& files, const Job& job) {
    std::vector<std::string> ids = transformed(files.series, &ImportedSet::Series::id);
    std::erase_if(ids, std::not_fn(respondsToYields));
    if (ids.empty())
        return {};
    std::vector<BondTerm> terms;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        for (const BondTerm::Part part : {BondTerm::Part::Price, BondTerm::Part::Income})
            terms.push_back({part, static_cast<Tenor>(tenor)});
    const FundSample sample(files, job);
    const StepwiseRegression regression(
        transformed(terms, [&](const BondTerm& term) { return sample.returnsOf(term); }));
    std::vector<StepwiseRegression::Fit> fits(ids.size());
    parallelFor(static_cast<int>(ids.size()), job, [&](int index) {
        const auto i = static_cast<size_t>(index);
        fits[i] = regression.fit(sample.returnsOf(ids[i]));
    });

    FundRegression found;
    for (size_t i = 0; i < ids.size(); ++i) {
        std::vector<BondTerm>& response = found.responses[ids[i]];
        for (const auto& [index, weight] : fits[i].weights)
            response.push_back({terms[index].part, terms[index].tenor, weight});
        if (!isReturnPart(ids[i]))
            found.explained[ids[i]] = fits[i].explained;
    }
    for (const IdAndLabel& fund : kNaicFunds)
        sumParts(fund.id, found.responses);
    composeBlends(files, sample, found.responses);
    std::erase_if(found.responses, [](const auto& entry) { return entry.second.empty(); });
    return found;
}

} // namespace plumb
