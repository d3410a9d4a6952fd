#include "core/models/equity/equity_dials.h"

#include "core/models/dial_declarations.h"
#include "core/models/equity/fund_correlations.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

std::string usEquityKey(const char* name) {
    return std::string("equity.us.") + name;
}

std::function<void(Values&, double)> addingTo(const char* drift) {
    return [key = usEquityKey(drift)](Values& values, double step) {
        values[key] = numberAt(values, key) + step / 10;
    };
}

std::function<void(Values&, double)> stretching(const std::vector<std::pair<const char*, double>>& powers) {
    return [powers](Values& values, double step) {
        for (const auto& [name, power] : powers)
            stretch(values, usEquityKey(name), power * step);
    };
}

/// The long-run means of a month's volatility, of its square, and of its product with its own shock.
struct SlvVolatility {
    double mean = 0;
    double square = 0;
    double withShock = 0;
};

// The log volatility is normal but for its bounds.
SlvVolatility slvVolatility(const Values& values) {
    const auto the = [&](const char* name) { return numberAt(values, usEquityKey(name)); };
    const double deviation = the("sigma_v") / std::sqrt(the("phi") * (2 - the("phi")));
    SlvVolatility moments;
    double weights = 0;
    for (int node = -50; node <= 50; ++node) {
        const double z = node / 10.0;
        const double weight = std::exp(-z * z / 2);
        const double volatility = std::min(
            std::max(the("tau") * std::exp(deviation * z), the("min_volatility")), the("max_volatility"));
        weights += weight;
        moments.mean += weight * volatility;
        moments.square += weight * volatility * volatility;
    }
    moments.mean = std::isfinite(deviation) ? moments.mean / weights : kUndefined;
    moments.square = std::isfinite(deviation) ? moments.square / weights : kUndefined;
    moments.withShock = the("sigma_v") * moments.mean;
    return moments;
}

double slvMeanReturn(const Values& values) {
    const auto the = [&](const char* name) { return numberAt(values, usEquityKey(name)); };
    const SlvVolatility volatility = slvVolatility(values);
    // A month's volatility and its return are shocked together, which costs some 4% a year.
    const double correlation = numberAt(values, fundCorrelation(returnShock(0), volatilityShock(0)).key);
    return std::expm1(the("a") + the("b") * volatility.mean + (the("c") + 0.5) * volatility.square +
                      std::sqrt(12) * correlation * volatility.withShock);
}

double jumpVariance(const Values& values) {
    return numberAt(values, usEquityKey("alpha")) / numberAt(values, usEquityKey("beta"));
}

double jumpMeanReturn(const Values& values) {
    return std::expm1(numberAt(values, usEquityKey("mu0")) +
                      numberAt(values, usEquityKey("mu1")) * jumpVariance(values));
}

double jumpVolatility(const Values& values) {
    const double logVariance = std::pow(numberAt(values, usEquityKey("jump_deviation")), 2);
    const double logMean = std::log1p(numberAt(values, usEquityKey("jump_mean"))) - logVariance / 2;
    return std::sqrt(jumpVariance(values) *
                     (1 + numberAt(values, usEquityKey("lambda")) * (logMean * logMean + logVariance)));
}

} // namespace

// Volatility is stretched with its bounds and its start, so that its distribution keeps its shape.
std::vector<Dial> slvEquityDials() {
    return {{meanReturnDial(), slvMeanReturn, addingTo("a")},
            {equityVolatilityDial(),
             [](const Values& values) { return std::sqrt(slvVolatility(values).square); },
             stretching({{"tau", 1},
                         {"min_volatility", 1},
                         {"max_drift_volatility", 1},
                         {"max_volatility", 1},
                         {"initial_volatility", 1}})}};
}

std::vector<Dial> jumpEquityDials() {
    return {{meanReturnDial(), jumpMeanReturn, addingTo("mu0")},
            {equityVolatilityDial(), jumpVolatility,
             stretching({{"alpha", 2}, {"sigma", 1}, {"initial_volatility", 1}})}};
}

} // namespace plumb
