// The bond funds of the Academy's pre-packaged scenarios for C-3 Phase II (2005). On its own yield y, each
// month:
//   return = (y + κ)/12 − β1 (y' − y) + σ √y Z
// A fund that is priced from the curve earns the return of a rolled par Treasury instead. The two blends are
// rebalanced monthly.

#include "core/models/credit/academy_funds_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/models/credit/academy_funds_kernel.cpp"
#include <hwy/foreach_target.h>

#include "core/models/par_bond-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

void academyFundsBlock(const std::array<BondFund, 3>& funds, FundBlends blends, const Paths* equity,
                       const MixedShocks& mixed, const RecipeContext& work, Block block,
                       const RecipeOutputs& outputs) {
    alignas(64) std::array<std::array<float, kBlockSize>, 5> returns{};
    const std::array yields{&work.series(funds[0].yield), &work.series(funds[1].yield),
                            &work.series(funds[2].yield)};
    std::array<std::optional<RolledBond>, 3> bonds;
    for (size_t fund = 0; fund < funds.size(); ++fund)
        if (const std::optional<double> years = funds[fund].rolledYears)
            bonds[fund].emplace(*years, work.inputs);
    MixedShocks::Reader shocks(mixed, block);
    for (int month = 1; month <= work.months; ++month) {
        shocks.moveTo(month);
        for (size_t fund = 0, shock = 0; fund < funds.size(); ++fund) {
            if (const std::optional<RolledBond>& bond = bonds[fund]) {
                const BondReturnRow rolled(*bond, month, block.first);
                for (size_t i = 0; i < block.count; i += kWidth)
                    store(rolled.at(i), &returns[fund][i]);
                continue;
            }
            const float* const z = shocks[shock++];
            const Floats kappa = broadcast(funds[fund].kappa), beta1 = broadcast(funds[fund].beta1),
                         sigma = broadcast(funds[fund].sigma);
            for (size_t i = 0; i < block.count; i += kWidth) {
                const Floats before = load(yields[fund]->row(month - 1) + block.first + i);
                const Floats after = load(yields[fund]->row(month) + block.first + i);
                store((before + kappa) * broadcast(1. / 12) - beta1 * (after - before) +
                          sigma * hn::Sqrt(hn::Max(before, broadcast(0))) * load(z + i),
                      &returns[fund][i]);
            }
        }
        for (size_t i = 0; i < block.count; i += kWidth) {
            const Floats fixed = broadcast(blends.government) * load(&returns[1][i]) +
                                 broadcast(1 - blends.government) * load(&returns[2][i]);
            store(fixed, &returns[3][i]);
            if (equity != nullptr) {
                const Floats growth = load(equity->row(month) + block.first + i) /
                                      load(equity->row(month - 1) + block.first + i);
                store(broadcast(blends.equity) * (growth - broadcast(1)) +
                          broadcast(1 - blends.equity) * fixed,
                      &returns[4][i]);
            }
        }
        for (size_t fund = 0; fund < (equity != nullptr ? 5 : 4); ++fund)
            for (size_t i = 0; outputs.wants(fund) && i < block.count; i += kWidth)
                store(
                    applyReturn(load(outputs.row(fund, month - 1, block.first) + i), load(&returns[fund][i])),
                    outputs.row(fund, month, block.first) + i);
    }
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(academyFundsBlock);

void simulateAcademyFunds(const std::array<BondFund, 3>& funds, FundBlends blends, const Paths* equity,
                          const RecipeContext& work, const RecipeOutputs& outputs) {
    std::vector<Shock> residuals;
    for (const BondFund& fund : funds)
        if (!fund.rolledYears)
            residuals.push_back(fund.shock);
    const MixedShocks mixed(residuals, work.shocks);
    forEachBlock(work.scenarios, work.job, [&](Block block) {
        HWY_DYNAMIC_DISPATCH(academyFundsBlock)(funds, blends, equity, mixed, work, block, outputs);
    });
}

} // namespace plumb
#endif
