// Rating migration after Lando (On Cox Processes and Credit Risky Securities, 1998), in the form of the
// NAIC's generator. Issuers move with intensities μ(t) L, where exp L is the one-year transition matrix and μ
// averages 1:
//   dμ = (α − κμ) dt + σ √μ dW + jumps of exponential size,  μ ≤ 20

#include "core/models/credit/migration_kernel.h"

#include "core/models/credit/credit_fund.h"
#include "core/models/credit/credit_shock.h"
#include "core/models/par_bond.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/models/credit/migration_kernel.cpp"
#include <hwy/foreach_target.h>

#include "core/models/cir_step-inl.h"
#include "core/models/credit/credit_fund-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

/// Evaluates several curves at once by Clenshaw's recurrence, so that the processor can overlap their steps.
template <size_t Count>
HWY_INLINE std::array<Floats, Count> curvesAt(const std::array<const ModulatorCurve*, Count>& curves,
                                              Floats level) {
    const Floats x =
        broadcast(ModulatorCurve::kScale) * level / (level + broadcast(ModulatorCurve::kKnee)) - broadcast(1);
    std::array<Floats, Count> last, before;
    last.fill(broadcast(0));
    before.fill(broadcast(0));
    for (size_t order = ModulatorCurve::kTerms; order-- > 0;) {
        const Floats factor = order > 0 ? x + x : x;
        for (size_t i = 0; i < Count; ++i) {
            const Floats next = (broadcast(curves[i]->terms[order]) - before[i]) + factor * last[i];
            before[i] = last[i];
            last[i] = next;
        }
    }
    return last;
}

void modulatorBlock(const Modulator& p, const Paths& shocks, const ShockStream& jumpStream, Block block,
                    Paths& paths) {
    const CirStep step(p.kappa, p.sigma);
    const Floats alpha = broadcast(modulatorDrift(p)), chance = broadcast(p.jumpRate / 12);
    ShockReader jumps(jumpStream, block);
    for (int month = 1; month <= paths.months(); ++month) {
        const float* const jump = jumps.at(month);
        for (size_t i = 0, at = block.first; i < block.count; i += kWidth, at += kWidth) {
            // Given a jump, its uniform number is uniform below `chance`, and so also gives an exponential
            // size.
            const Floats size =
                broadcast(p.jumpSize) *
                log(hn::Max(chance / hn::Max(normalTail(load(jump + i)), broadcast(1e-12)), broadcast(1)));
            const Floats level =
                cirNext(step, load(paths.row(month - 1) + at), alpha, load(shocks.row(month) + at));
            store(hn::Min(level + size, broadcast(kMaxModulator)), paths.row(month) + at);
        }
    }
}

void modulatorCurveBlock(const ModulatorCurve& curve, const Paths& levels, Block block, Paths& paths) {
    for (int month = 0; month <= paths.months(); ++month)
        for (size_t at = block.first; at < block.first + block.count; at += kWidth)
            store(curvesAt<1>({&curve}, load(levels.row(month) + at))[0], paths.row(month) + at);
}

void migrationFundBlock(const MigrationFund& fund, const RolledBond& treasury, const Paths& levels,
                        Block block, const RecipeOutputs& outputs) {
    alignas(64) std::array<float, kBlockSize> logValues{};
    store(curvesAt<1>({&fund.logValue}, load(levels.row(0)))[0], logValues.data());
    logValues.fill(float{logValues[0]});
    double lasting = 1;
    for (int month = 1; month <= levels.months(); ++month) {
        const CreditFundRows rows(outputs, treasury, month, block);
        const Floats carry = broadcast(fund.basisYield * lasting);
        lasting *= fund.basisDecay;
        for (size_t i = 0; i < block.count; i += kWidth) {
            const Floats level = load(levels.row(month) + block.first + i);
            const Floats exposure =
                (load(levels.row(month - 1) + block.first + i) + level) * broadcast(1. / 24);
            const auto [logValue, logAgedValue, loss, lossSquared, spread] = curvesAt<5>(
                {&fund.logValue, &fund.logAgedValue, &fund.loss, &fund.lossSquared, &fund.spread}, level);
            const Floats growth = exp(logAgedValue - load(&logValues[i]) + carry);
            rows.record(i, spread + broadcast(fund.basis * lasting), growth - broadcast(1),
                        growth * exposure * (loss + exposure * lossSquared));
            store(logValue, &logValues[i]);
        }
    }
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(modulatorBlock);
HWY_EXPORT(modulatorCurveBlock);
HWY_EXPORT(migrationFundBlock);

double modulatorDrift(const Modulator& modulator) {
    return modulator.kappa - modulator.jumpRate * modulator.jumpSize / 12 /
                                 CirStep(modulator.kappa, modulator.sigma).driftWeight;
}

Paths simulateModulator(const Modulator& modulator, double initial, const RecipeContext& work) {
    const ShockStream jumps = work.shocks("credit.jump");
    Paths paths = work.newPaths();
    paths.fill(0, initial);
    forEachBlock(work.scenarios, work.job, [&](Block block) {
        HWY_DYNAMIC_DISPATCH(modulatorBlock)(modulator, work.series(kCreditShock), jumps, block, paths);
    });
    return paths;
}

Paths evaluateModulatorCurve(const ModulatorCurve& curve, const RecipeContext& work) {
    Paths paths = work.newPaths();
    forEachBlock(work.scenarios, work.job, [&](Block block) {
        HWY_DYNAMIC_DISPATCH(modulatorCurveBlock)(curve, work.series(kModulator), block, paths);
    });
    return paths;
}

void simulateMigrationFund(const MigrationFund& fund, const RecipeContext& work,
                           const RecipeOutputs& outputs) {
    const RolledBond treasury(meanMaturity(fund.band), work.inputs);
    initializeCreditFund(outputs, fund.band.initialSpread);
    forEachBlock(work.scenarios, work.job, [&](Block block) {
        HWY_DYNAMIC_DISPATCH(migrationFundBlock)(fund, treasury, work.series(kModulator), block, outputs);
    });
}

} // namespace plumb
#endif
