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

double usParameter(const Values& values, const char* name) {
    return numberAt(values, usEquityKey(name));
}

std::function<void(Values&, double)> addingTo(const char* drift) {
    return [key = usEquityKey(drift)](Values& values, double step) {
        values[key] = numberAt(values, key) + step / 10;
    };
}

std::function<void(Values&, double)> scaling(const std::vector<std::pair<const char*, double>>& powers) {
    return [powers](Values& values, double step) {
        for (const auto& [name, power] : powers)
            scaleByExp(values, usEquityKey(name), power * step);
    };
}

/// The long-run means of a month's volatility, of its square, and of its product with its own shock.
struct SlvVolatility {
    double mean = 0;
    double square = 0;
    double withShock = 0;
};

/// Integrates numerically over the log volatility, which is normal except for its bounds.
SlvVolatility slvVolatility(const Values& values) {
    const auto get = [&](const char* name) { return usParameter(values, name); };
    const double deviation = get("sigma_v") / std::sqrt(get("phi") * (2 - get("phi")));
    SlvVolatility moments;
    double weights = 0;
    for (int node = -50; node <= 50; ++node) {
        const double z = node / 10.0;
        const double weight = std::exp(-z * z / 2);
        const double volatility = std::min(
            std::max(get("tau") * std::exp(deviation * z), get("min_volatility")), get("max_volatility"));
        weights += weight;
        moments.mean += weight * volatility;
        moments.square += weight * volatility * volatility;
    }
    moments.mean = std::isfinite(deviation) ? moments.mean / weights : kUndefined;
    moments.square = std::isfinite(deviation) ? moments.square / weights : kUndefined;
    moments.withShock = get("sigma_v") * moments.mean;
    return moments;
}

double slvMeanReturn(const Values& values) {
    const auto get = [&](const char* name) { return usParameter(values, name); };
    const SlvVolatility volatility = slvVolatility(values);
    // A month's volatility and its return are shocked together, which costs some 4% a year.
    const double correlation =
        numberAt(values, fundCorrelationParameter(returnShock(0), volatilityShock(0)).key);
    return std::expm1(get("a") + get("b") * volatility.mean + (get("c") + 0.5) * volatility.square +
                      std::sqrt(12) * correlation * volatility.withShock);
}

double jumpVariance(const Values& values) {
    return usParameter(values, "alpha") / usParameter(values, "beta");
}

double jumpMeanReturn(const Values& values) {
    return std::expm1(usParameter(values, "mu0") + usParameter(values, "mu1") * jumpVariance(values));
}

double jumpVolatility(const Values& values) {
    const double logVariance = std::pow(usParameter(values, "jump_deviation"), 2);
    const double logMean = std::log1p(usParameter(values, "jump_mean")) - logVariance / 2;
    return std::sqrt(jumpVariance(values) *
                     (1 + usParameter(values, "lambda") * (logMean * logMean + logVariance)));
}

} // namespace

// Volatility is scaled with its bounds and its starting value, so that its distribution keeps its shape.
std::vector<Dial> slvEquityDials() {
    return {{meanReturnDial(), slvMeanReturn, addingTo("a")},
            {equityVolatilityDial(),
             [](const Values& values) { return std::sqrt(slvVolatility(values).square); },
             scaling({{"tau", 1},
                      {"min_volatility", 1},
                      {"max_drift_volatility", 1},
                      {"max_volatility", 1},
                      {"initial_volatility", 1}})}};
}

std::vector<Dial> jumpEquityDials() {
    return {{meanReturnDial(), jumpMeanReturn, addingTo("mu0")},
            {equityVolatilityDial(), jumpVolatility,
             scaling({{"alpha", 2}, {"sigma", 1}, {"initial_volatility", 1}})}};
}

} // namespace plumb
