#include "core/models/workbook/workbook_random.h"

#include "core/models/equity/fund_correlations.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>

namespace plumb {
namespace {

/// Tabulates the whole period of a congruential generator, so that no step waits for the previous one.
class Cycle {
public:
    Cycle(std::uint32_t multiplier, std::uint32_t increment, std::uint32_t modulus)
        : m_states(modulus), m_places(modulus) {
        std::uint32_t state = 0;
        for (std::uint32_t place = 0; place < modulus; ++place) {
            m_states[place] = state;
            m_places[state] = place;
            state = (multiplier * state + increment) % modulus;
        }
    }

    class Walk {
    public:
        Walk(const Cycle& cycle, std::uint32_t state)
            : m_states(cycle.m_states.data()), m_period(cycle.m_states.size()),
              m_place(cycle.m_places[state % m_period]) {}

        std::uint32_t step() {
            m_place = m_place + 1 < m_period ? m_place + 1 : 0;
            return m_states[m_place];
        }

    private:
        const std::uint32_t* m_states;
        size_t m_period;
        size_t m_place;
    };

private:
    std::vector<std::uint32_t> m_states;
    std::vector<std::uint32_t> m_places;
};

/// Evaluates a polynomial whose coefficients run from the highest power down.
template <size_t Terms>
double polynomial(const std::array<double, Terms>& coefficients, double x) {
    double sum = coefficients[0];
    for (size_t i = 1; i < Terms; ++i)
        sum = sum * x + coefficients[i];
    return sum;
}

double centralNormal(double u) {
    constexpr std::array a{-39.6968302866538, 220.946098424521,  -275.928510446969,
                           138.357751867269,  -30.6647980661472, 2.50662827745924};
    constexpr std::array b{-54.4760987982241, 161.585836858041,  -155.698979859887,
                           66.8013118877197,  -13.2806815528857, 1.0};
    const double q = u - 0.5;
    return polynomial(a, q * q) * q / polynomial(b, q * q);
}

double lowerTailNormal(double u) {
    constexpr std::array c{-7.78489400243029e-3, -0.322396458041136, -2.40075827716184,
                           -2.54973253934373,    4.37466414146497,   2.93816398269878};
    constexpr std::array d{7.78469570904146e-3, 0.32246712907004, 2.445134137143, 3.75440866190742, 1.0};
    // A draw of exactly 0 would have no logarithm.
    const double q = std::sqrt(-2 * std::log(std::max(u, 1e-12)));
    return polynomial(c, q) / polynomial(d, q);
}

} // namespace

const WorkbookStream& workbookRateStream() {
    static const WorkbookStream stream{199, {"rates.long", "rates.spread", "rates.volatility"}};
    return stream;
}

const WorkbookStream& workbookFundStream() {
    static const WorkbookStream stream = [] {
        WorkbookStream funds{10'199, {}};
        for (size_t shock = 0; shock < kFundShockCount; ++shock)
            funds.shocks.push_back(fundShock(shock).name);
        return funds;
    }();
    return stream;
}

std::vector<double> workbookUniforms(int seed, size_t count) {
    constexpr std::uint32_t slots = 97;
    constexpr std::uint32_t slotModulus = 243'000;
    static const Cycle coarseCycle(7141, 54'773, 259'200);
    static const Cycle fineCycle(8121, 28'411, 134'456);
    static const Cycle slotCycle(4561, 51'349, slotModulus);

    Cycle::Walk coarse(coarseCycle, static_cast<std::uint32_t>(54'773 - seed));
    Cycle::Walk fine(fineCycle, coarse.step());
    Cycle::Walk slot(slotCycle, coarse.step());
    // The workbook's decimals, which are not quite the reciprocals of the moduli.
    const auto fresh = [&] { return (coarse.step() + fine.step() * 0.0000074373773) * 0.0000038580247; };
    std::array<double, slots> table{};
    std::ranges::generate(table, fresh);

    std::vector<double> draws(count);
    for (double& draw : draws) {
        double& entry = table[slots * slot.step() / slotModulus];
        draw = entry;
        entry = fresh();
    }
    return draws;
}

std::vector<double> acklamNormals(const std::vector<double>& uniforms) {
    constexpr double lowerTail = 0.02425;
    constexpr double upperTail = 0.97575;
    // A branch on each draw would be mispredicted, so the tails are listed and then corrected.
    std::vector<double> normals(uniforms.size());
    std::ranges::transform(uniforms, normals.begin(), [](double u) { return centralNormal(u); });
    std::vector<std::uint32_t> tails(uniforms.size());
    size_t count = 0;
    for (std::uint32_t i = 0; i < uniforms.size(); ++i) {
        tails[count] = i;
        count += static_cast<size_t>(uniforms[i] < lowerTail) + static_cast<size_t>(uniforms[i] > upperTail);
    }
    for (const std::uint32_t i : std::span(tails).first(count))
        normals[i] =
            std::copysign(lowerTailNormal(std::min(uniforms[i], 1 - uniforms[i])), uniforms[i] - 0.5);
    return normals;
}

std::vector<std::vector<double>> workbookNormals(const WorkbookStream& stream, size_t count, int number,
                                                 size_t months) {
    const size_t perMonth = stream.shocks.size();
    const std::vector<double> draws = workbookUniforms(number + stream.seedOffset, months * perMonth);
    std::vector<double> uniforms(months);
    std::vector<std::vector<double>> normals(count);
    for (size_t shock = 0; shock < count; ++shock) {
        for (size_t month = 0; month < months; ++month)
            uniforms[month] = draws[month * perMonth + shock];
        normals[shock] = acklamNormals(uniforms);
    }
    return normals;
}

} // namespace plumb
