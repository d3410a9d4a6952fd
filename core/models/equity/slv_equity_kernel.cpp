// The Academy's stochastic log volatility model of equity (Recommended Approach for Setting Regulatory
// Risk-Based Capital Requirements for Variable Annuities and Similar Products, 2005). Each month:
//   v' = clamp(min(ln σ⁺, (1−φ) v + φ ln τ) + σv Zv, ln σ⁻, ln σ*),  σ = exp(v')
//   log return = (A + B σ + C σ²)/12 + σ Zs/√12

#include "core/models/equity/slv_equity_kernel.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/models/equity/slv_equity_kernel.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

void slvEquityBlock(const std::vector<SlvIndex>& indices, const std::vector<size_t>& used,
                    const RateLinkage& linkage, const MixedShocks& mixed, const RecipeContext& work,
                    Block block, const RecipeOutputs& outputs) {
    struct alignas(64) State {
        std::array<float, kBlockSize> logVolatility, wealth;
    };
    std::vector<State> states(used.size());
    for (size_t n = 0; n < used.size(); ++n) {
        states[n].logVolatility.fill(static_cast<float>(std::log(indices[used[n]].initialVolatility)));
        states[n].wealth.fill(1);
    }
    const Paths* const rates = linkage.rates(work);
    MixedShocks::Reader shocks(mixed, block);
    for (int month = 1; month <= work.months; ++month) {
        shocks.moveTo(month);
        for (size_t n = 0; n < used.size(); ++n) {
            const SlvIndex& p = indices[used[n]];
            const Floats keep = broadcast(1 - p.reversion),
                         pull = broadcast(p.reversion * std::log(p.target));
            const Floats cap = broadcast(std::log(p.maxDriftVolatility)),
                         low = broadcast(std::log(p.minVolatility)),
                         high = broadcast(std::log(p.maxVolatility));
            const Floats sigma = broadcast(p.volatilityOfVolatility), a = broadcast(p.a / 12),
                         b = broadcast(p.b / 12), c = broadcast(p.c / 12);
            const Floats tie = broadcast(linkage.strength / 12), reference = broadcast(linkage.referenceRate);
            float* const wealthOut = outputs.row(2 * used[n], month, block.first);
            float* const volatilityOut = outputs.row(2 * used[n] + 1, month, block.first);
            State& state = states[n];
            for (size_t i = 0; i < block.count; i += kWidth) {
                const Floats drift = hn::Min(cap, keep * load(&state.logVolatility[i]) + pull);
                const Floats logVolatility = hn::Clamp(drift + sigma * load(shocks[2 * n] + i), low, high);
                const Floats volatility = exp(logVolatility);
                Floats logReturn =
                    a + volatility * (b + c * volatility +
                                      broadcast(0.28867513459481287) * load(shocks[2 * n + 1] + i));
                if (rates != nullptr)
                    logReturn = logReturn + tie * (load(rates->row(month - 1) + block.first + i) - reference);
                const Floats wealth = load(&state.wealth[i]) * exp(hn::Min(logReturn, broadcast(80)));
                store(logVolatility, &state.logVolatility[i]);
                store(wealth, &state.wealth[i]);
                storeIfWanted(wealth, wealthOut, i);
                storeIfWanted(volatility, volatilityOut, i);
            }
        }
    }
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(slvEquityBlock);

void simulateSlvEquity(const std::vector<SlvIndex>& indices, const RateLinkage& linkage,
                       const RecipeContext& work, const RecipeOutputs& outputs) {
    std::vector<size_t> used;
    std::vector<Shock> shocks;
    for (size_t index = 0; index < indices.size(); ++index)
        if (outputs.wants(2 * index) || outputs.wants(2 * index + 1)) {
            used.push_back(index);
            shocks.insert(shocks.end(), {indices[index].volatilityShock, indices[index].returnShock});
            outputs.start(2 * index, 1);
            outputs.start(2 * index + 1, indices[index].initialVolatility);
        }
    const MixedShocks mixed(shocks, work.shocks);
    forEachBlock(work.scenarios, work.job, [&](Block block) {
        HWY_DYNAMIC_DISPATCH(slvEquityBlock)(indices, used, linkage, mixed, work, block, outputs);
    });
}

} // namespace plumb
#endif
