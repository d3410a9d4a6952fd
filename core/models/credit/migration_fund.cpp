#include "core/models/credit/migration_fund.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace plumb {
namespace {

using ByClass = RatingPrices::ByClass;

/// A fixed semiannual rate weights the cash flows, so excess returns do not depend on the Treasury model.
constexpr double kHalfCoupon = 0.025;

std::vector<double> discountedCashFlows(const FundBand& band) {
    const auto first = static_cast<size_t>(std::ceil(2 * band.shortest)),
               last = static_cast<size_t>(2 * band.longest);
    std::vector<double> flows;
    for (size_t half = 1; half <= last; ++half) {
        const auto paying = static_cast<double>(last + 1 - std::max(half, first));
        flows.push_back((kHalfCoupon * paying + (half >= first ? 1 : 0)) /
                        static_cast<double>(last + 1 - first) / std::pow(1 + kHalfCoupon, half));
    }
    return flows;
}

double yearsTo(size_t flow) {
    return static_cast<double>(flow + 1) / 2;
}

ByClass valuesByClass(const std::vector<double>& flows, const RatingPrices& prices, int age,
                      double modulator) {
    ByClass values{};
    for (size_t flow = 0; flow < flows.size(); ++flow) {
        const ByClass zeros = prices.prices(6 * static_cast<int>(flow + 1) - age, modulator);
        for (size_t rating = 0; rating < kDefaultState; ++rating)
            values[rating] += flows[flow] * zeros[rating];
    }
    return values;
}

/// Returns the flat spread that discounts the flows to exp(logValue), by Newton's method on the convex log
/// value.
double solveSpread(const std::vector<double>& flows, double logValue) {
    double spread = 0;
    for (double step = 1; std::abs(step) > 1e-11; spread += step) {
        const double half = std::exp(-spread / 2);
        double value = 0, timeWeighted = 0, discount = 1;
        for (size_t flow = 0; flow < flows.size(); ++flow) {
            discount *= half;
            value += flows[flow] * discount;
            timeWeighted += flows[flow] * discount * yearsTo(flow);
        }
        step = (std::log(value) - logValue) * value / timeWeighted;
    }
    return spread;
}

ByClass multiply(const Matrix& matrix, const ByClass& values) {
    ByClass product{};
    for (size_t row = 0; row < kDefaultState; ++row)
        product[row] = std::inner_product(values.begin(), values.end(), matrix[row].begin(), 0.0);
    return product;
}

} // namespace

MigrationFund::MigrationFund(const MigrationParameters& migration, const RatingPrices& prices,
                             const FundBand& held, bool highYield)
    : band(held), m_flows(discountedCashFlows(held)) {
    const auto holds = [&](size_t rating) { return highYield == (rating == kHighYield); };
    ByClass weights{};
    Matrix moves = migration.survivalGenerator();
    for (size_t from = 0; from < kDefaultState; ++from) {
        weights[from] = !holds(from) ? 0 : highYield ? 1 : migration.classes.at(from).weight;
        for (size_t to = 0; to < kDefaultState; ++to)
            moves[from][to] *= holds(from) && !holds(to) ? 1 - migration.modulator.saleCost : 1;
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    const auto basket = [&](const ByClass& values) {
        return std::inner_product(values.begin(), values.end(), weights.begin(), 0.0) / total;
    };

    std::array<ModulatorCurve::Samples, 5> samples{};
    for (size_t node = 0; const double level : ModulatorCurve::nodes()) {
        const ByClass aged = valuesByClass(m_flows, prices, 1, level), moved = multiply(moves, aged);
        samples[0][node] = std::log(basket(valuesByClass(m_flows, prices, 0, level)));
        samples[1][node] = std::log(basket(aged));
        samples[2][node] = -basket(moved) / basket(aged);
        samples[3][node] = -basket(multiply(moves, moved)) / basket(aged) / 2;
        samples[4][node] = solveSpread(m_flows, samples[0][node]);
        ++node;
    }
    for (size_t curve = 0; ModulatorCurve * into : {&logValue, &logAgedValue, &loss, &lossSquared, &spread})
        *into = ModulatorCurve::interpolate(samples.at(curve++));
}

// The basis is a known extra default intensity. It is fully priced in, so the bonds earn exactly the basis.
void MigrationFund::fitStartingSpread(double modulator, double fading) {
    basis = band.initialSpread - spread(modulator);
    basisDecay = std::exp(-fading / 12);
    double duration = 0, faded = 0;
    for (size_t flow = 0; flow < m_flows.size(); ++flow) {
        const double value = m_flows[flow] * std::exp(-band.initialSpread * yearsTo(flow));
        duration += value * yearsTo(flow);
        faded += value * -std::expm1(-fading * yearsTo(flow)) / fading;
    }
    basisYield = basis * duration / faded * (1 - basisDecay) / fading;
}

} // namespace plumb
