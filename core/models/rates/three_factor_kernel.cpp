// Three independent factors of Cox, Ingersoll and Ross (A Theory of the Term Structure of Interest Rates,
// 1985), in the form of the NAIC's generator. With their closed-form bond terms A and B:
//   dX = (θ + λ0 + (λ1 − κ) X) dt + σ √X dW
//   spot(t, τ) = (∫ shift − Σ A(τ) − Σ B(τ) X(t)) / τ
// The step is Andersen's (Efficient Simulation of the Heston Stochastic Volatility Model, 2007).

#include "core/models/rates/three_factor_kernel.h"

#include "core/compute/parallel.h"
#include "core/compute/prefetch.h"

#include <fmt/format.h>

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/models/rates/three_factor_kernel.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/bundle-inl.h"
#include "core/models/cir_step-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

/// Simulates one factor for one block of scenarios. Returns false if it reached kRunawayFactor.
bool factorBlock(const CirFactor& factor, const ShockStream& stream, Block block, Paths& paths) {
    const CirStep step(factor.kappa - factor.lambda1, factor.sigma);
    const Floats alpha = broadcast(std::max(0.0, factor.theta + factor.lambda0));
    ShockReader shocks(stream, block);
    Floats highest = broadcast(0);
    for (int month = 1; month <= paths.months(); ++month) {
        const float* const z = shocks.at(month);
        const float* const before = paths.row(month - 1) + block.first;
        float* const after = paths.row(month) + block.first;
        prefetchAhead(paths, month, block);
        for (size_t i = 0; i < block.count; i += kWidth) {
            const Floats level = cirNext(step, load(before + i), alpha, load(z + i));
            highest = hn::Max(highest, level);
            store(level, after + i);
        }
    }
    return hn::AllTrue(FloatTag(), highest < broadcast(kRunawayFactor));
}

namespace {

using Kind = RateFloor::Kind;

struct FloatAffine {
    FloatAffine() = default;
    explicit FloatAffine(const Affine& a, double added = 0)
        : terms{static_cast<float>(a.constant + added), static_cast<float>(a.loadings[0]),
                static_cast<float>(a.loadings[1]), static_cast<float>(a.loadings[2])} {}

    template <class Curves>
    HWY_INLINE Curves at(const Curves& x1, const Curves& x2, const Curves& x3) const {
        return (broadcast(terms[0]) + broadcast(terms[3]) * x3) +
               (broadcast(terms[1]) * x1 + broadcast(terms[2]) * x2);
    }

    std::array<float, 4> terms{};
};

struct Node {
    FloatAffine spot;
    FloatAffine variance;
    float years = 0;
    float width = 0;
    /// The output row of the tenor that matures at this node, or null if none is wanted.
    float* out = nullptr;
};

struct FloorTerms {
    explicit FloorTerms(const RateFloor& floor) : FloorTerms(floor, FloorFraction(floor)) {}
    FloorTerms(const RateFloor& floor, const FloorFraction& fraction)
        : k(broadcast(floor.threshold)), bound(broadcast(floor.bound)), m(broadcast(fraction.atThreshold)),
          knee1(broadcast(fraction.firstKnee)), knee2(broadcast(fraction.secondKnee)),
          slope1(broadcast(fraction.firstSlope)), slope2(broadcast(fraction.secondSlope)) {}

    Floats k, bound, m, knee1, knee2, slope1, slope2;
};

template <Kind Floor, class Curves>
HWY_INLINE Curves flooredSpot(const Curves& spot, const FloorTerms& f) {
    if constexpr (Floor == Kind::Fractional)
        return mapParts(
            spot, [&](Floats s) HWY_ATTR { return hn::Max(s, f.k) + f.m * hn::Min(s - f.k, broadcast(0)); });
    if constexpr (Floor == Kind::Dynamic)
        if (!hn::AllFalse(FloatTag(), minOfParts(spot) < f.k))
            return mapParts(spot, [&](Floats s) HWY_ATTR {
                const Floats depth = hn::Min(s - f.k, broadcast(0));
                return hn::Max(s, f.k) + depth * (f.m + f.slope1 * hn::Max(depth, f.knee1) +
                                                  f.slope2 * (hn::Clamp(depth, f.knee2, f.knee1) - f.knee1));
            });
    return spot;
}

HWY_INLINE Floats shadowStep(const Node& node, Floats bound, Floats variance, Floats step) {
    const Floats deviation = hn::Sqrt(variance) * broadcast(node.width);
    const Floats lowest = bound * broadcast(node.width);
    const Floats z = hn::Abs(step - lowest) / deviation;
    return hn::Max(step, lowest) + deviation * normalDensity(z) * (broadcast(1) - z * millsRatio(z));
}

template <Kind Floor, size_t Vectors>
HWY_INLINE void priceVectors(std::span<const Node> nodes, const FloorTerms& floor, YieldKind kind,
                             const std::array<const float*, 3>& factors, size_t first) {
    using Curves = Bundle<Vectors>;
    const auto x1 = Curves::loaded(factors[0] + first), x2 = Curves::loaded(factors[1] + first),
               x3 = Curves::loaded(factors[2] + first);
    // The discount, 1 − price, is kept apart so that short yields keep their digits.
    Curves price = broadcast(1), discount = broadcast(0), prices = broadcast(0), before = broadcast(0),
           floored = broadcast(0);
    for (const Node& node : nodes) {
        Curves spot = flooredSpot<Floor>(node.spot.at(x1, x2, x3), floor);
        const Curves integral = spot * broadcast(node.years);
        Curves step = integral - before;
        before = integral;
        if constexpr (Floor == Kind::Shadow) {
            const Curves variance = node.variance.at(x1, x2, x3);
            for (size_t v = 0; v < Vectors; ++v)
                step.parts[v] = shadowStep(node, floor.bound, variance.parts[v], step.parts[v]);
            floored = floored + step;
            spot = floored / broadcast(node.years);
        }

        // Each price comes from the one before, over a step short enough for a series to replace exp.
        const Curves half = broadcast(-0.5) * step;
        const Curves root = half * smallExpm1OverX(half);
        const Curves change = price * (root * (broadcast(2) + root));
        price = price + change;
        discount = discount - change;
        if (node.years >= 0.5F)
            prices = prices + price;
        if (node.out == nullptr)
            continue;
        const Curves annuity = node.years >= 0.5F ? broadcast(0.5) * prices
                                                  : broadcast(0.5) * price - broadcast(0.5F - node.years);
        (kind == YieldKind::Spot ? spot : discount / annuity).storeTo(node.out + first);
    }
}

template <Kind Floor>
void priceRow(std::span<const Node> nodes, const RateFloor& floor, YieldKind kind,
              const std::array<const float*, 3>& factors, size_t count) {
    // As many vectors are priced together as the registers hold.
    constexpr size_t kTogether = kWidth == kLanes ? 4 : 2;
    const FloorTerms terms(floor);
    size_t i = 0;
    for (; i + kTogether * kWidth <= count; i += kTogether * kWidth)
        priceVectors<Floor, kTogether>(nodes, terms, kind, factors, i);
    for (; i < count; i += kWidth)
        priceVectors<Floor, 1>(nodes, terms, kind, factors, i);
}

} // namespace

void priceMonth(const TermStructure& structure, const RateFloor& floor, YieldKind kind,
                const std::array<const Paths*, 3>& factors, std::span<const size_t> tenorNodes,
                const RecipeOutputs& tenors, int month) {
    std::array<Node, kNodeCount> nodes;
    size_t used = 0;
    for (size_t tenor = 0; tenor < tenorNodes.size(); ++tenor)
        if (tenors.wants(tenor)) {
            used = tenorNodes[tenor] + 1;
            nodes.at(used - 1).out = tenors.row(tenor, month);
        }
    for (size_t node = 0; node < used; ++node) {
        nodes.at(node).spot = FloatAffine(structure.spot(month, node));
        nodes.at(node).variance = FloatAffine(structure.variance(node), kMinVariance);
        nodes.at(node).years = static_cast<float>(nodeYears(node));
        nodes.at(node).width = static_cast<float>(nodeYears(node) - previousNodeYears(node));
    }
    constexpr std::array byFloor{priceRow<Kind::None>, priceRow<Kind::Fractional>, priceRow<Kind::Dynamic>,
                                 priceRow<Kind::Shadow>};
    byFloor.at(static_cast<size_t>(floor.kind))(
        std::span(nodes).first(used), floor, kind,
        {factors[0]->row(month), factors[1]->row(month), factors[2]->row(month)}, factors[0]->stride());
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(factorBlock);
HWY_EXPORT(priceMonth);

void throwRunawayFactor(size_t factor) {
    throw InputError(ErrorCode::SimulationDiverged, fmt::format("rates.factor{}.sigma", factor + 1),
                     "this factor passes 200% in some scenarios. Lower its sigma, or its lambda1 so that it "
                     "reverts faster.");
}

std::vector<PathsPtr> simulateFactors(const std::array<CirFactor, 3>& factors, const FactorLevels& starting,
                                      const std::array<ShockStream, 3>& shocks, const RecipeContext& work) {
    std::vector<PathsPtr> result;
    for (size_t k = 0; k < factors.size(); ++k) {
        Paths paths = work.newPaths();
        paths.fill(0, starting.at(k));
        forEachBlock(work.scenarios, work.job, [&](Block block) {
            if (!HWY_DYNAMIC_DISPATCH(factorBlock)(factors.at(k), shocks.at(k), block, paths))
                throwRunawayFactor(k);
        });
        result.push_back(share(std::move(paths)));
    }
    return result;
}

void priceTenors(const TermStructure& structure, const RateFloor& floor, YieldKind kind,
                 const std::array<const Paths*, 3>& factors, std::span<const size_t> tenorNodes,
                 const RecipeOutputs& tenors, const Job& job) {
    parallelFor(factors[0]->months() + 1, job, [&](int month) {
        HWY_DYNAMIC_DISPATCH(priceMonth)(structure, floor, kind, factors, tenorNodes, tenors, month);
    });
}

} // namespace plumb
#endif
