// The Academy's simplified model of corporate bond funds, from its 2022 slides on corporate credit. With s
// the spread and s̄ its mean over the three months before, each month:
//   ln s' = min(ln s + β (ln τ − ln s) + σ Z, ln max_spread)
//   excess return = s/12 − duration × (s' − s) − (a + m1 min(s̄, κ) + m2 max(s̄ − κ, 0))

#include "core/models/credit/simplified_credit_kernel.h"

#include "core/models/credit/credit_shock.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/models/credit/simplified_credit_kernel.cpp"
#include <hwy/foreach_target.h>

#include "core/models/credit/credit_fund-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

namespace {

/// Returns a par bond's Macaulay duration. It equals the slides' ½ (c Sₙ + n xⁿ), which a float cannot hold.
HWY_INLINE Floats parDuration(Floats coupon, double years) {
    const Floats positive = hn::Max(coupon, broadcast(2e-6));
    return (broadcast(1) + broadcast(0.5) * positive) * annuityFactor(positive, years);
}

} // namespace

void simplifiedFundBlock(const SimplifiedFund& p, const RolledBond& treasury, const Paths& shocks,
                         Block block, const RecipeOutputs& outputs) {
    // The log spread is held as its distance from the target, where a float keeps the most digits.
    alignas(64) std::array<float, kBlockSize> logSpreads{}, spreads{}, durations{}, earned{}, costs{};
    alignas(64) std::array<std::array<float, kBlockSize>, 3> recent{};
    logSpreads.fill(static_cast<float>(std::log(p.initialSpread / p.target)));
    for (auto& earlier : recent)
        earlier.fill(static_cast<float>(p.initialSpread));
    for (size_t i = 0; i < block.count; i += kWidth)
        store(parDuration(YieldRow(treasury.bought, 0, block.first).at(i) + broadcast(p.initialSpread),
                          p.maturity),
              &durations[i]);

    const Floats tau = broadcast(p.target), beta = broadcast(p.reversion), sigma = broadcast(p.volatility),
                 cap = broadcast(std::log(p.maxSpread / p.target));
    const Floats a = broadcast(p.a), kappa = broadcast(p.kappa), m1 = broadcast(p.m1), m2 = broadcast(p.m2);
    for (int month = 1; month <= shocks.months(); ++month) {
        const CreditFundRows rows(outputs, treasury, month, block);
        const float* const z = shocks.row(month) + block.first;
        const YieldRow bought(treasury.bought, month, block.first);
        prefetchAhead(shocks, month, block);
        const float* const last = recent[static_cast<size_t>(month + 2) % 3].data();
        float* const oldest = recent[static_cast<size_t>(month) % 3].data();
        // The loops are short so that the processor can overlap the dependency chains of many vectors.
        for (size_t i = 0; i < block.count; i += kWidth) {
            const Floats logBefore = load(&logSpreads[i]);
            const Floats logSpread = hn::Min(logBefore - beta * logBefore + sigma * load(z + i), cap);
            store(logSpread, &logSpreads[i]);
            store(tau * exp(logSpread), &spreads[i]);
        }
        for (size_t i = 0; i < block.count; i += kWidth) {
            const Floats before = load(last + i), spread = load(&spreads[i]);
            const Floats duration = parDuration(bought.at(i) + spread, p.maturity);
            store(before * broadcast(1. / 12) -
                      broadcast(0.5) * (duration + load(&durations[i])) * (spread - before),
                  &earned[i]);
            store(duration, &durations[i]);
        }
        for (size_t i = 0; i < block.count; i += kWidth) {
            const Floats trailing =
                (load(&recent[0][i]) + load(&recent[1][i]) + load(&recent[2][i])) * broadcast(1. / 3);
            store(a + m1 * hn::Min(trailing, kappa) + m2 * hn::Max(trailing - kappa, broadcast(0)),
                  &costs[i]);
            store(load(&spreads[i]), oldest + i);
        }
        for (size_t i = 0; i < block.count; i += kWidth)
            rows.record(i, load(&spreads[i]), load(&earned[i]), load(&costs[i]));
    }
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(simplifiedFundBlock);

void simulateSimplifiedFund(const SimplifiedFund& fund, const RecipeContext& work,
                            const RecipeOutputs& outputs) {
    const RolledBond treasury(fund.maturity, work.inputs);
    initializeCreditFund(outputs, fund.initialSpread);
    forEachBlock(work.scenarios, work.job, [&](Block block) {
        HWY_DYNAMIC_DISPATCH(simplifiedFundBlock)(fund, treasury, work.series(kCreditShock), block, outputs);
    });
}

} // namespace plumb
#endif
