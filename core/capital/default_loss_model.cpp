// Vasicek's one-factor model of a loan portfolio, year by year. A notch's default rate q in a year is that of
// its survivors, from powers of Moody's matrix. Given the year's systematic factor Z, each issuer defaults
// with probability
//   Φ((Φ⁻¹(q) − √ρ Z) / √(1 − ρ))
// and is replaced by one like the survivors. A level premium pays the mean loss. The capital is a percentile
// of the worst cumulative present value of losses less premiums, before tax.
#include "core/capital/default_loss_model.h"

#include "core/compute/bisection.h"
#include "core/compute/normal.h"
#include "core/compute/parallel.h"
#include "core/models/moodys_tables.h"
#include "core/models/shocks.h"
#include "core/stats/distribution.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace plumb {
namespace {

/// Returns the binomial quantile. `count` must be small enough that 0.5^count does not underflow.
int binomialQuantile(double level, int count, double probability) {
    if (probability > 0.5)
        return count - binomialQuantile(1 - level, count, 1 - probability);
    const double odds = probability / (1 - probability);
    double term = std::pow(1 - probability, count);
    double below = term;
    int successes = 0;
    for (; below < level && successes < count; ++successes) {
        term *= odds * (count - successes) / (successes + 1);
        below += term;
    }
    return successes;
}

// std::binomial_distribution differs between standard libraries, and these results must be reproducible.
int drawDefaults(std::mt19937_64& random, int issuers, double probability) {
    constexpr int kMaxIssuersPerDraw = 1000;
    int defaults = 0;
    for (int left = issuers; left > 0; left -= kMaxIssuersPerDraw) {
        const double level = (static_cast<double>(random() >> 24U) + 0.5) * 0x1p-40;
        defaults += binomialQuantile(level, std::min(left, kMaxIssuersPerDraw), probability);
    }
    return defaults;
}

} // namespace

const Declarations<DefaultLossParameters>& defaultLossDeclarations() {
    using M = DefaultLossParameters;
    constexpr Unit percent = Unit::Percent;
    // clang-format off
    static const Declarations<M> declared{"c1", {
        {&M::correlation, {.key = "correlation", .label = "Correlation", .unit = percent, .initial = 0.1,
         .valid = Range{0, 0.9}, .slider = {0, 0.3}, .help = "Of any two issuers' assets, within a year."}},
        {&M::recovery, {.key = "recovery", .label = "Recovery", .unit = percent, .initial = 0.477,
         .valid = Range{0, 1}, .slider = {0.2, 0.7}, .help = "The share of par that a default leaves."}},
        {&M::years, {.key = "years", .label = "Horizon", .unit = Unit::Years, .initial = 10.0,
         .valid = Range{1, 30}, .slider = {1, 20}, .help = "The years of losses to cover.", .whole = true}},
        {&M::percentile, {.key = "percentile", .label = "Percentile", .unit = percent, .initial = 0.96,
         .valid = Range{0.5, 0.999}, .slider = {0.9, 0.995}, .help = "The share of trials that the capital covers."}},
        {&M::issuers, {.key = "issuers", .label = "Issuers", .initial = 400.0, .valid = Range{1, kMaxIssuers},
         .slider = {25, 1000}, .help = "In the portfolio behind each factor, in equal amounts.", .whole = true}},
        {&M::discountRate, {.key = "discount", .label = "Discount rate", .unit = percent, .initial = 0.035,
         .valid = Range{0, 0.2}, .slider = {0, 0.08}, .help = "For the losses, before tax."}},
    }};
    // clang-format on
    return declared;
}

double cumulativeDefaultProbability(size_t notch, int years) {
    std::vector<double> shares(kNotchCount + 1);
    shares.at(notch) = 1;
    for (int year = 0; year < years; ++year) {
        std::vector<double> next(shares.size());
        for (size_t from = 0; from < shares.size(); ++from)
            for (size_t to = 0; to < shares.size(); ++to)
                next[to] += shares[from] * notchTransitions()[from][to];
        shares = std::move(next);
    }
    return shares.back();
}

DefaultLossModel::DefaultLossModel(const DefaultLossParameters& method, const Job& job)
    : m_method(method), m_job(job) {
    const auto years = static_cast<int>(method.years);
    const Paths normals = drawStream({.seed = 1, .id = streamId("c1.economy")}, kC1Trials, years, job);
    for (int year = 1; year <= years; ++year)
        m_systematicFactor.emplace_back(normals.at(year).begin(), normals.at(year).end());
}

void DefaultLossModel::addLosses(const Lot& lot, Matrix& losses) const {
    const double loading = std::sqrt(m_method.correlation);
    const double idiosyncraticLoading = std::sqrt(1 - m_method.correlation);
    const double lossEach = (1 - m_method.recovery) * lot.amount / lot.issuers;
    parallelFor(static_cast<int>(losses.size()), m_job, [&](int year) {
        const double before = cumulativeDefaultProbability(lot.notch, year);
        const double rate = (cumulativeDefaultProbability(lot.notch, year + 1) - before) / (1 - before);
        const double threshold = bisect([rate](double z) { return normalCdf(z) - rate; }, -30, 30);
        std::seed_seq seed{static_cast<int>(lot.notch), year};
        std::mt19937_64 random(seed);
        const auto row = static_cast<size_t>(year);
        for (size_t trial = 0; trial < kC1Trials; ++trial) {
            const double probability =
                normalCdf((threshold - loading * m_systematicFactor[row][trial]) / idiosyncraticLoading);
            losses[row][trial] += lossEach * drawDefaults(random, lot.issuers, probability);
        }
    });
}

double DefaultLossModel::capitalFor(const std::vector<Lot>& lots) const {
    Matrix losses(m_systematicFactor.size(), std::vector<double>(kC1Trials));
    for (const Lot& lot : lots)
        addLosses(lot, losses);
    double premium = 0;
    for (const std::vector<double>& yearLosses : losses)
        premium += std::accumulate(yearLosses.begin(), yearLosses.end(), 0.0) / kC1Trials / m_method.years;
    std::vector<float> requirements(kC1Trials);
    for (size_t trial = 0; trial < kC1Trials; ++trial) {
        double discount = 1;
        double sum = 0;
        double worst = 0;
        for (const std::vector<double>& yearLosses : losses) {
            discount /= 1 + m_method.discountRate;
            sum += (yearLosses[trial] - premium) * discount;
            worst = std::max(worst, sum);
        }
        requirements[trial] = static_cast<float>(worst);
    }
    return percentilesOf(requirements, std::array{m_method.percentile}).front();
}

} // namespace plumb
