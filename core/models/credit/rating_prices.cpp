#include "core/models/credit/rating_prices.h"

#include "core/text/input_error.h"

#include <cmath>

namespace plumb {

Matrix MigrationParameters::survivalGenerator() const {
    Matrix matrix;
    for (size_t from = 0; from < kDefaultState; ++from) {
        matrix.emplace_back(generator[from].begin(), generator[from].begin() + kDefaultState);
        matrix[from][from] += classes.at(from).recovery * generator[from][kDefaultState];
    }
    return matrix;
}

RatingPrices::RatingPrices(const MigrationParameters& migration) {
    Matrix discounting = migration.survivalGenerator();
    for (size_t from = 0; from < kDefaultState; ++from) {
        discounting[from][from] -= migration.classes.at(from).premium;
        for (size_t to = 0; to < kDefaultState; ++to) {
            const double added = (migration.modulator.pricingMigration - 1) * migration.generator[from][to];
            discounting[from][to] += added;
            discounting[from][from] -= added;
        }
    }
    m_modes = eigenmodes(discounting);
    if (m_modes.empty())
        throw InputError(ErrorCode::InvalidModel, "Transition matrix",
                         "two classes decay at exactly the same rate, which the bond "
                         "formula cannot separate. Change a premium slightly.");

    const Modulator& p = migration.modulator;
    using Complex = std::complex<double>;
    for (const EigenMode& mode : m_modes) {
        // The Riccati equations are solved by Runge-Kutta, which needs no special case for a zero σ or κ.
        const auto slope = [&](Complex b) {
            return mode.rate + b * (0.5 * p.sigma * p.sigma * b - p.pricingKappa);
        };
        const auto drift = [&](Complex b) {
            const Complex jump = p.jumpSize * b;
            return p.pricingTheta * b + p.jumpRate * (jump - std::norm(jump)) / std::norm(1.0 - jump);
        };
        constexpr double step = 1.0 / 24;
        std::vector<BondTerms>& terms = m_terms.emplace_back(1);
        BondTerms now{};
        for (int half = 1; half <= 2 * kMaxRatedBondMonths; ++half) {
            const Complex b1 = now.b, b2 = b1 + step / 2 * slope(b1), b3 = b1 + step / 2 * slope(b2),
                          b4 = b1 + step * slope(b3);
            now.a += step / 6 * (drift(b1) + 2.0 * (drift(b2) + drift(b3)) + drift(b4));
            now.b += step / 6 * (slope(b1) + 2.0 * (slope(b2) + slope(b3)) + slope(b4));
            if (half % 2 == 0)
                terms.push_back(now);
        }
    }
}

RatingPrices::ByClass RatingPrices::prices(int months, double modulator) const {
    ByClass result{};
    for (size_t mode = 0; mode < m_modes.size(); ++mode) {
        const BondTerms& term = m_terms[mode].at(static_cast<size_t>(months));
        const std::complex<double> bond = std::exp(term.a + term.b * modulator);
        for (size_t rating = 0; rating < kDefaultState; ++rating)
            result[rating] += (m_modes[mode].weights[rating] * bond).real();
    }
    return result;
}

double RatingPrices::spread(size_t rating, int months, double modulator) const {
    return -12 * std::log(prices(months, modulator).at(rating)) / months;
}

} // namespace plumb
