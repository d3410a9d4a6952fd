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

#include "core/models/cir_step-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

/// A factor adds to the short rate, so this is a rate of 200%.
constexpr double kRunawayFactor = 2;

/// Returns false if the factor ran away.
bool factorBlock(const CirFactor& factor, const ShockStream& stream, Block block, Paths& paths) {
    const CirStep step(factor.kappa - factor.lambda1, factor.sigma);
    const Floats alpha = all(std::max(0.0, factor.theta + factor.lambda0));
    ShockReader shocks(stream, block);
    Floats highest = all(0);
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
    return hn::AllTrue(FloatTag(), highest < all(kRunawayFactor));
}

namespace {

using Kind = RateFloor::Kind;

struct FloatAffine {
    FloatAffine() = default;
    explicit FloatAffine(const Affine& a, double added = 0)
        : terms{static_cast<float>(a.constant + added), static_cast<float>(a.loadings[0]),
                static_cast<float>(a.loadings[1]), static_cast<float>(a.loadings[2])} {}

    HWY_INLINE Floats at(Floats x1, Floats x2, Floats x3) const {
        return (all(terms[0]) + all(terms[3]) * x3) + (all(terms[1]) * x1 + all(terms[2]) * x2);
    }

    std::array<float, 4> terms{};
};

struct Node {
    FloatAffine spot;
    FloatAffine variance;
    float years = 0;
    float width = 0;
    /// The row of the tenor that ends here, if it is wanted.
    float* out = nullptr;
};

/// A vector of curves, as far out as they have been priced.
struct Curves {
    Floats x1, x2, x3;
    /// The discount, 1 − price, is kept apart so that short yields keep their digits.
    Floats price, discount;
    /// The sum of the prices at coupon dates, and the integrals of the forward rate without and with the
    /// shadow floor.
    Floats prices, integral, floored;
    Floats spot;
};

struct FloorTerms {
    explicit FloorTerms(const RateFloor& floor) : FloorTerms(floor, FloorFraction(floor)) {}
    FloorTerms(const RateFloor& floor, const FloorFraction& fraction)
        : k(all(floor.threshold)), bound(all(floor.bound)), m(all(fraction.atThreshold)),
          knee1(all(fraction.firstKnee)), knee2(all(fraction.secondKnee)), slope1(all(fraction.firstSlope)),
          slope2(all(fraction.secondSlope)) {}

    Floats k, bound, m, knee1, knee2, slope1, slope2;
};

template <Kind Floor>
HWY_INLINE void priceToNode(const Node& node, const FloorTerms& f, Curves& c) {
    c.spot = node.spot.at(c.x1, c.x2, c.x3);
    if constexpr (Floor == Kind::Fractional) {
        c.spot = hn::Max(c.spot, f.k) + f.m * hn::Min(c.spot - f.k, all(0));
    } else if constexpr (Floor == Kind::Dynamic) {
        if (!hn::AllFalse(FloatTag(), c.spot < f.k)) {
            const Floats depth = hn::Min(c.spot - f.k, all(0));
            c.spot =
                hn::Max(c.spot, f.k) + depth * (f.m + f.slope1 * hn::Max(depth, f.knee1) +
                                                f.slope2 * (hn::Clamp(depth, f.knee2, f.knee1) - f.knee1));
        }
    }
    const Floats integral = c.spot * all(node.years);
    Floats step = integral - c.integral;
    c.integral = integral;
    if constexpr (Floor == Kind::Shadow) {
        const Floats deviation = hn::Sqrt(node.variance.at(c.x1, c.x2, c.x3)) * all(node.width);
        const Floats lowest = f.bound * all(node.width);
        const Floats z = hn::Abs(step - lowest) / deviation;
        step = hn::Max(step, lowest) + deviation * normalDensity(z) * (all(1) - z * millsRatio(z));
        c.floored = c.floored + step;
        c.spot = c.floored / all(node.years);
    }

    // Each price comes from the one before, over a step short enough for a series to replace exp.
    const Floats half = all(-0.5) * step;
    const Floats root = half * smallExpm1OverX(half);
    const Floats change = c.price * (root * (all(2) + root));
    c.price = c.price + change;
    c.discount = c.discount - change;
    if (node.years >= 0.5F)
        c.prices = c.prices + c.price;
}

/// Several vectors go together, so that the processor can overlap their long chains.
template <Kind Floor, size_t Vectors>
HWY_INLINE void priceVectors(std::span<const Node> nodes, const FloorTerms& floor, YieldKind kind,
                             const std::array<const float*, 3>& factors, size_t first) {
    std::array<Curves, Vectors> curves;
    for (size_t v = 0, at = first; v < Vectors; ++v, at += kWidth)
        curves[v] = {load(factors[0] + at),
                     load(factors[1] + at),
                     load(factors[2] + at),
                     all(1),
                     all(0),
                     all(0),
                     all(0),
                     all(0),
                     all(0)};
    for (const Node& node : nodes) {
        HWY_UNROLL(4)
        for (Curves& c : curves)
            priceToNode<Floor>(node, floor, c);
        if (node.out == nullptr)
            continue;
        HWY_UNROLL(4)
        for (size_t v = 0; v < Vectors; ++v) {
            const Curves& c = curves[v];
            const Floats annuity =
                node.years >= 0.5F ? all(0.5) * c.prices : all(0.5) * c.price - all(0.5F - node.years);
            store(kind == YieldKind::Spot ? c.spot : c.discount / annuity, node.out + first + v * kWidth);
        }
    }
}

template <Kind Floor>
void priceRow(std::span<const Node> nodes, const RateFloor& floor, YieldKind kind,
              const std::array<const float*, 3>& factors, size_t count) {
    constexpr size_t kTogether = 2;
    const FloorTerms terms(floor);
    size_t i = 0;
    for (; i + kTogether * kWidth <= count; i += kTogether * kWidth)
        priceVectors<Floor, kTogether>(nodes, terms, kind, factors, i);
    for (; i < count; i += kWidth)
        priceVectors<Floor, 1>(nodes, terms, kind, factors, i);
}

} // namespace

void priceMonth(const TermStructure& structure, const RateFloor& floor, YieldKind kind,
                const std::array<const Paths*, 3>& factors, const RecipeOutputs& tenors, int month) {
    std::array<Node, kNodeCount> all;
    size_t used = 0;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (tenors.wants(tenor)) {
            used = nodeOfTenor(tenor) + 1;
            all.at(used - 1).out = tenors.row(tenor, month);
        }
    for (size_t node = 0; node < used; ++node) {
        all.at(node).spot = FloatAffine(structure.spot(month, node));
        all.at(node).variance = FloatAffine(structure.variance(node), kLeastVariance);
        all.at(node).years = static_cast<float>(nodeYears(node));
        all.at(node).width = static_cast<float>(nodeYears(node) - (node > 0 ? nodeYears(node - 1) : 0));
    }
    constexpr std::array byFloor{priceRow<Kind::None>, priceRow<Kind::Fractional>, priceRow<Kind::Dynamic>,
                                 priceRow<Kind::Shadow>};
    byFloor.at(static_cast<size_t>(floor.kind))(
        std::span(all).first(used), floor, kind,
        {factors[0]->row(month), factors[1]->row(month), factors[2]->row(month)}, factors[0]->stride());
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(factorBlock);
HWY_EXPORT(priceMonth);

std::vector<PathsPtr> simulateFactors(const std::array<CirFactor, 3>& factors, const FactorLevels& starting,
                                      const std::array<ShockStream, 3>& shocks, const RecipeContext& work) {
    std::vector<PathsPtr> all;
    for (size_t k = 0; k < factors.size(); ++k) {
        Paths paths = work.newPaths();
        paths.fill(0, starting.at(k));
        forEachBlock(work.scenarios, work.job, [&](Block block) {
            if (!HWY_DYNAMIC_DISPATCH(factorBlock)(factors.at(k), shocks.at(k), block, paths))
                throw InputError(
                    fmt::format("rates.factor{}.sigma", k + 1),
                    "this factor passes 200% in some scenarios. Lower its sigma, or its lambda1 so "
                    "that it reverts faster.");
        });
        all.push_back(share(std::move(paths)));
    }
    return all;
}

void priceTenors(const TermStructure& structure, const RateFloor& floor, YieldKind kind,
                 const std::array<const Paths*, 3>& factors, const RecipeOutputs& tenors, const Job& job) {
    parallelFor(factors[0]->months() + 1, job, [&](int month) {
        HWY_DYNAMIC_DISPATCH(priceMonth)(structure, floor, kind, factors, tenors, month);
    });
}

} // namespace plumb
#endif
