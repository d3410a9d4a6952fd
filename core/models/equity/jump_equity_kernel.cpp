// Stochastic variance with jumps, after Bates (Jumps and Stochastic Volatility, 1996), with a dividend yield
// D, in the form of the NAIC's generator. N has intensity λV, and ln(1 + γ) is normal with E γ = m:
//   dS/S = (μ0 + μ1 V − D − λ m V) dt + √V dW1 + γ dN
//   dV = (α − β V) dt + σ √V dW2
//   dD = κ (αD + θ × 10Y − D) dt + σD √D dW3

#include "core/models/equity/jump_equity_kernel.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/models/equity/jump_equity_kernel.cpp"
#include <hwy/foreach_target.h>

#include "core/models/cir_step-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

namespace {

/// Inverts the Poisson distribution: returns the largest count that is reached with a probability above
/// `tail`.
HWY_INLINE Floats poissonCount(Floats mean, Floats tail) {
    Floats count = broadcast(0);
    // Most months have no jump, which needs no exponential to see.
    if (hn::AllFalse(FloatTag(), tail < mean))
        return count;
    Floats term = exp(hn::Neg(hn::Min(mean, broadcast(60))));
    Floats beyond = hn::Min(broadcast(1) - term, mean);
    for (int n = 1; n <= 200; ++n) {
        // Rounding leaves a little of `beyond` forever, so a vanishing term ends the count too.
        const auto more = hn::And(tail < beyond, hn::Or(term > broadcast(1e-9), broadcast(n) < mean));
        if (hn::AllFalse(FloatTag(), more))
            break;
        count = count + hn::IfThenElseZero(more, broadcast(1));
        term = term * mean / broadcast(n);
        beyond = beyond - term;
    }
    return count;
}

struct alignas(64) State {
    std::array<float, kBlockSize> variance, wealth, dividend;
};

/// The inputs and outputs of one index in one month, for one block of scenarios.
struct MonthRows {
    const float *varianceShock, *returnShock, *dividendShock, *jumpTail, *jumpSize, *shortRate, *tenYear;
    float *first, *second;
};

void stepIndex(const JumpIndex& p, const RateLinkage& linkage, const MonthRows& rows, size_t count,
               State& state) {
    constexpr double dt = 1.0 / 12;
    const CirStep varianceStep(p.beta, p.sigma), dividendStep(p.dividendSpeed, p.dividendVolatility);
    const Floats alpha = broadcast(p.alpha), rho = broadcast(p.rho), mu0 = broadcast(p.mu0 * dt),
                 lambda = broadcast(p.lambda);
    const Floats perVariance = broadcast(p.mu1 - p.lambda * p.jumpMean - 0.5);
    const Floats perSurprise = broadcast(p.rho * (1 + p.beta * dt / 2) / p.sigma);
    const Floats jumpLog = broadcast(std::log1p(p.jumpMean) - p.jumpDeviation * p.jumpDeviation / 2);
    for (size_t i = 0; i < count; i += kWidth) {
        const Floats before = load(&state.variance[i]), zv = load(rows.varianceShock + i);
        const Floats variance = cirNext(varianceStep, before, alpha, zv);
        const Floats integral = broadcast(dt / 2) * (before + variance);
        // As in Andersen's scheme, the part of the return that goes with the variance is read off its step.
        const Floats diffusion = perSurprise * (variance - cirMean(varianceStep, before, alpha)) +
                                 hn::Sqrt(integral) * (load(rows.returnShock + i) - rho * zv);
        const Floats jumps = poissonCount(lambda * integral, load(rows.jumpTail + i));
        const Floats jump =
            jumps * jumpLog + hn::Sqrt(jumps) * broadcast(p.jumpDeviation) * load(rows.jumpSize + i);
        Floats logReturn = mu0 + perVariance * integral + diffusion + jump;
        if (rows.shortRate != nullptr)
            logReturn = logReturn + broadcast(linkage.strength * dt) *
                                        (load(rows.shortRate + i) - broadcast(linkage.referenceRate));

        Floats second = hn::Sqrt(variance);
        if (rows.tenYear != nullptr) {
            const Floats dividend = load(&state.dividend[i]);
            const Floats level = hn::Max(broadcast(p.dividendLevel) +
                                             broadcast(p.dividendPerTenYearYield) * load(rows.tenYear + i),
                                         broadcast(0));
            // A jump in the price leaves the cash dividend as it was.
            second = cirNext(dividendStep, dividend, broadcast(p.dividendSpeed) * level,
                             load(rows.dividendShock + i)) *
                     exp(hn::Min(hn::Neg(jump), broadcast(80)));
            logReturn = logReturn - broadcast(dt / 2) * (dividend + second);
            store(second, &state.dividend[i]);
        }
        const Floats wealth = load(&state.wealth[i]) * exp(hn::Min(logReturn, broadcast(80)));
        store(variance, &state.variance[i]);
        store(wealth, &state.wealth[i]);
        storeIfWanted(wealth, rows.first, i);
        storeIfWanted(second, rows.second, i);
    }
}

} // namespace

void jumpEquityBlock(const std::vector<JumpIndex>& indices, const std::vector<size_t>& used,
                     const RateLinkage& linkage, const Paths* tenYear, const MixedShocks& mixed,
                     const RecipeContext& work, Block block, const RecipeOutputs& outputs) {
    std::vector<State> states(used.size());
    for (size_t n = 0; n < used.size(); ++n) {
        const JumpIndex& p = indices[used[n]];
        states[n].variance.fill(static_cast<float>(p.initialVolatility * p.initialVolatility));
        states[n].wealth.fill(1);
        states[n].dividend.fill(static_cast<float>(p.initialDividend));
    }
    const Paths* const rates = linkage.rates(work);
    MixedShocks::Reader shocks(mixed, block);
    alignas(64) std::array<float, kBlockSize> tails{};
    for (int month = 1; month <= work.months; ++month) {
        shocks.moveTo(month);
        for (size_t i = 0; i < block.count; i += kWidth)
            store(normalTail(load(shocks[0] + i)), &tails[i]);
        const auto lastMonth = [&](const Paths* paths) {
            return paths != nullptr ? paths->row(month - 1) + block.first : nullptr;
        };
        for (size_t n = 0; n < used.size(); ++n)
            stepIndex(indices[used[n]], linkage,
                      {shocks[3 * n + 2], shocks[3 * n + 3], shocks[3 * n + 4], tails.data(), shocks[1],
                       lastMonth(rates), lastMonth(tenYear), outputs.row(2 * used[n], month, block.first),
                       outputs.row(2 * used[n] + 1, month, block.first)},
                      block.count, states[n]);
    }
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(jumpEquityBlock);

void simulateJumpEquity(const std::vector<JumpIndex>& indices, const RateLinkage& linkage,
                        const Paths* tenYear, const RecipeContext& work, const RecipeOutputs& outputs) {
    std::vector<size_t> used;
    std::vector<Shock> shocks{Shock{{"equity.jump_time", 1}}, Shock{{"equity.jump_size", 1}}};
    for (size_t index = 0; index < indices.size(); ++index)
        if (const JumpIndex& p = indices[index]; outputs.wants(2 * index) || outputs.wants(2 * index + 1)) {
            used.push_back(index);
            shocks.insert(shocks.end(),
                          {p.varianceShock, p.returnShock, tenYear != nullptr ? p.dividendShock : Shock()});
            outputs.start(2 * index, 1);
            outputs.start(2 * index + 1, tenYear != nullptr ? p.initialDividend : p.initialVolatility);
        }
    const MixedShocks mixed(shocks, work.shocks);
    forEachBlock(work.scenarios, work.job, [&](Block block) {
        HWY_DYNAMIC_DISPATCH(jumpEquityBlock)(indices, used, linkage, tenYear, mixed, work, block, outputs);
    });
}

} // namespace plumb
#endif
