// A factor's step from X has the mean m(X) and the standard deviation s(X). With a prime for the file's path
// and its recovered parameters, the file's shock is z = (next′ − m′) / s′, and the replayed step is
//   next = m + s z + (c − c′ s / s′)(z² − 1)
// The last term is Milstein's. It replaces the skew that z has at the file's level with that of the new
// level. Inverting the model's own step would be unstable near zero, where it magnifies the file's rounding.

#include "core/models/rates/replay_kernel.h"

#include "core/models/rates/three_factor_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/models/rates/replay_kernel.cpp"
#include <hwy/foreach_target.h>

#include "core/models/cir_step-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {
namespace {

struct StepMoments {
    Floats mean;
    Floats variance;
    /// The standard deviation, which is kept above zero so that every step has a finite shock.
    Floats deviation;
    /// The coefficient of z² − 1.
    Floats skew;
};

HWY_INLINE StepMoments stepMoments(const CirStep& step, Floats alpha, Floats level) {
    // An exact scheme has all of Milstein's skew and a single Euler step has none. This share suits both.
    constexpr double kSkewShare = 0.75;
    const Floats mean = cirMean(step, level, alpha);
    const Floats variance = broadcast(step.varianceScale) * (mean - broadcast(step.driftWeight / 2) * alpha);
    const Floats clearOfZero = mean / (mean + broadcast(4 * step.varianceScale));
    return {mean, variance, hn::Sqrt(variance + broadcast(step.varianceScale * step.varianceScale / 16)),
            broadcast(kSkewShare * step.varianceScale / 4) * clearOfZero * clearOfZero};
}

} // namespace

/// Returns false if the factor reached kRunawayFactor.
bool replayBlock(const ReplayedFactor& factor, const Paths& inFile, Block block, Paths& paths) {
    const CirStep oldStep(factor.recovered.speed(), factor.recovered.sigma),
        newStep(factor.edited.speed(), factor.edited.sigma);
    const Floats oldAlpha = broadcast(std::max(0.0, factor.recovered.theta + factor.recovered.lambda0));
    const Floats newAlpha = broadcast(std::max(0.0, factor.edited.theta + factor.edited.lambda0));
    Floats highest = broadcast(0);
    for (int month = 1; month <= paths.months(); ++month)
        for (size_t i = block.first; i < block.first + block.count; i += kWidth) {
            const StepMoments before = stepMoments(oldStep, oldAlpha, load(inFile.row(month - 1) + i));
            const StepMoments now = stepMoments(newStep, newAlpha, load(paths.row(month - 1) + i));
            const Floats z = (load(inFile.row(month) + i) - before.mean) / before.deviation;
            const Floats squareLessMean = z * z - before.variance / (before.deviation * before.deviation);
            const Floats level =
                hn::Max(now.mean + now.deviation * z +
                            (now.skew - before.skew * (now.deviation / before.deviation)) * squareLessMean,
                        broadcast(0));
            highest = hn::Max(highest, level);
            store(level, paths.row(month) + i);
        }
    return hn::AllTrue(FloatTag(), highest < broadcast(kRunawayFactor));
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(replayBlock);

Paths replayFactor(const ReplayedFactor& factor, const Paths& inFile, const RecipeContext& work) {
    Paths paths = work.newPaths();
    paths.fill(0, factor.start);
    forEachBlock(work.scenarios, work.job, [&](Block block) {
        if (!HWY_DYNAMIC_DISPATCH(replayBlock)(factor, inFile, block, paths))
            throwRunawayFactor(factor.index);
    });
    return paths;
}

} // namespace plumb
#endif
