// Around their targets, the log long rate and the spread follow a linear recursion, whose long-run covariance
// gives the half-life. The soft bounds are taken to cut the tails off a normal log long rate.
#include "core/models/rates/slv_dials.h"

#include "core/compute/normal.h"
#include "core/models/dial_declarations.h"

#include <cmath>

namespace plumb {
namespace {

class SlvLongRun {
public:
    explicit SlvLongRun(const Values& values) : m_values(values) {
        const double beta3 = get("beta3");
        const double logVariance = get("sigma3") > 0 ? std::pow(get("sigma3"), 2) / (beta3 * (2 - beta3)) : 0;
        m_shock = get("tau3") * std::exp(logVariance);
        const double spreadShock = get("sigma2") * std::pow(get("tau1"), get("theta"));
        const double shockCovariance = get("rho12") * m_shock * std::exp(-logVariance / 2) * spreadShock;

        // P = A P A' + Q, for the variance of the log rate, the covariance, and the variance of the spread.
        const double a = 1 - get("beta1"), b = -get("psi"), c = get("phi"), d = 1 - get("beta2");
        m_recursion = {a, b, c, d};
        const double determinant = a * d - b * c;
        m_reverts = std::abs(determinant) < 1 && std::abs(a + d) < 1 + determinant && std::isfinite(m_shock);
        m_covariance = solveLinear({{1 - a * a, -2 * a * b, -b * b},
                                    {-a * c, 1 - a * d - b * c, -b * d},
                                    {-c * c, -2 * c * d, 1 - d * d}},
                                   {m_shock * m_shock, shockCovariance, spreadShock * spreadShock});
    }

    bool exists() const { return m_reverts; }

    double median() const {
        const double deviation = std::sqrt(m_covariance[0]);
        const auto below = [&](double rate) { return normalCdf(std::log(rate / get("tau1")) / deviation); };
        double low = get("min_long"), high = get("max_long");
        const double middle = (below(low) + below(high)) / 2;
        for (int halving = 0; halving < 50; ++halving)
            (below((low + high) / 2) < middle ? low : high) = (low + high) / 2;
        return high;
    }

    double slope() const { return get("tau2"); }

    /// Returns the lag, in years, at which the log long rate's autocorrelation is one half.
    double halfLife() const {
        const auto [a, b, c, d] = m_recursion;
        double rate = 1, spread = m_covariance[1] / m_covariance[0];
        for (int month = 0; month < 12'000; ++month) {
            const double next = a * rate + b * spread;
            if (next <= 0.5)
                return (month + (rate - 0.5) / (rate - next)) / 12;
            spread = c * rate + d * spread;
            rate = next;
        }
        return kUndefined;
    }

    double volatility() const { return std::sqrt(12) * kVolatilityReferenceYield * m_shock; }

private:
    double get(const char* name) const { return numberAt(m_values, std::string("rates.") + name); }

    const Values& m_values;
    /// The root mean square of the log long rate's monthly shock.
    double m_shock;
    std::array<double, 4> m_recursion{};
    std::vector<double> m_covariance;
    bool m_reverts;
};

std::function<double(const Values&)> longRunReader(double (SlvLongRun::*statistic)() const) {
    return [statistic](const Values& values) {
        const SlvLongRun longRun(values);
        return longRun.exists() ? (longRun.*statistic)() : kUndefined;
    };
}

} // namespace

std::vector<Dial> slvDials() {
    return {
        {longRunMedianDial(), longRunReader(&SlvLongRun::median),
         [](Values& values, double step) { scaleByExp(values, "rates.tau1", step); }},
        {longRunSlopeDial(), longRunReader(&SlvLongRun::slope),
         [](Values& values, double step) {
             values["rates.tau2"] = numberAt(values, "rates.tau2") + step / 100;
         }},
        // Phi is scaled with beta1 because it also pulls the long rate back, by way of the spread.
        {halfLifeDial(), longRunReader(&SlvLongRun::halfLife),
         [](Values& values, double step) {
             scaleByExp(values, "rates.beta1", -step);
             scaleByExp(values, "rates.phi", -step);
         }},
        {rateVolatilityDial(), longRunReader(&SlvLongRun::volatility),
         [](Values& values, double step) {
             scaleByExp(values, "rates.tau3", step);
             scaleByExp(values, "rates.initial_volatility", step);
         }},
    };
}

} // namespace plumb
