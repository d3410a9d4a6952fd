// Taken back through the right floor, the curves of one month differ only by the factors' loadings.
#include "core/recovery/floor_fit.h"

#include "core/compute/least_squares.h"
#include "core/models/rates/three_factor.h"
#include "core/text/algorithms.h"

#include <cmath>
#include <numeric>

namespace plumb {
namespace {

/// A few curves from each of some months. Most are among the month's lowest, and the rest anchor its mean.
class LowCurves {
public:
    LowCurves(const CurveSample& sample, const FactorProjection& projection) : m_projection(projection) {
        constexpr int kMonths = 40, kCurves = 24;
        for (int month = sample.months(); month > 0; month -= std::max(1, sample.months() / kMonths)) {
            std::vector<int> order(static_cast<size_t>(sample.scenarios()));
            std::iota(order.begin(), order.end(), 0);
            std::ranges::stable_sort(order, {},
                                     [&](int scenario) { return sample.lowestRate(month, scenario); });
            std::vector<std::span<const float>>& curves = m_byMonth.emplace_back();
            const int count = std::min(kCurves, sample.scenarios());
            for (int i = 0; i < count; ++i) {
                const double beyond = (sample.scenarios() - count) * std::pow(1.0 * i / count, 4);
                curves.push_back(sample.curve(month, order.at(static_cast<size_t>(i + beyond))));
            }
        }
    }

    /// Returns each rate less the floored value of the nearest curve that the factors can give.
    std::vector<double> errors(const RateFloor& floor) const {
        std::vector<double> all;
        for (const std::vector<std::span<const float>>& curves : m_byMonth) {
            const Matrix unfloored = transformed(curves, [&](std::span<const float> curve) {
                return transformed(curve, [&](float rate) { return unflooredSpot(floor, rate); });
            });
            Matrix unexplained = unfloored;
            std::vector<double> mean(curves.front().size());
            for (std::vector<double>& curve : unexplained) {
                m_projection.removeFactors(curve);
                for (size_t tenor = 0; tenor < mean.size(); ++tenor)
                    mean[tenor] += curve[tenor] / static_cast<double>(curves.size());
            }
            for (size_t i = 0; i < curves.size(); ++i)
                for (size_t tenor = 0; tenor < mean.size(); ++tenor)
                    all.push_back(
                        curves[i][tenor] -
                        flooredSpot(floor, unfloored[i][tenor] - unexplained[i][tenor] + mean[tenor]));
        }
        return all;
    }

    FloorFit measure(const RateFloor& floor, bool isEstimated) const {
        const double error = std::sqrt(meanSquare(errors(floor)));
        return {floor, isEstimated, std::isnan(error) ? kInfinity : error};
    }

private:
    const FactorProjection& m_projection;
    std::vector<std::vector<std::span<const float>>> m_byMonth;
};

FloorFit estimateFloor(const LowCurves& curves, const RateFloor& start) {
    std::vector members{&RateFloor::threshold, &RateFloor::fraction};
    if (start.kind == RateFloor::Kind::Dynamic)
        members.insert(members.end(), {&RateFloor::zeroAt, &RateFloor::lowestAt, &RateFloor::lowest});
    const auto floorAt = [&](const std::vector<double>& point) {
        RateFloor floor = start;
        for (size_t i = 0; i < members.size(); ++i)
            floor.*members[i] = point[i];
        return floor;
    };
    const std::vector<double> initial = transformed(members, [&](auto member) { return start.*member; });
    const auto residuals = [&](const std::vector<double>& point) {
        // A slight pull keeps a setting where it began if no rate is low enough to show it.
        constexpr double kPull = 1e-4;
        std::vector<double> all = curves.errors(floorAt(point));
        for (size_t i = 0; i < point.size(); ++i)
            all.push_back(kPull * (point[i] - initial[i]));
        return all;
    };
    return curves.measure(floorAt(minimizeSquares(residuals, initial, 1e-6).point), true);
}

} // namespace

FloorFit fitFloor(const CurveSample& sample, const FactorProjection& projection, double noise) {
    using enum RateFloor::Kind;
    const LowCurves curves(sample, projection);
    // Taking rates back through a floor magnifies their rounding, and some of that reaches the other tenors.
    const double withinRounding = 5 * noise + 1e-7;
    FloorFit best{.floor = publishedFloor(), .error = kInfinity};
    for (const auto& [kind, isEstimated] : {std::pair(Dynamic, false),
                                            {None, false},
                                            {Fractional, false},
                                            {Fractional, true},
                                            {Dynamic, true}}) {
        RateFloor floor = publishedFloor();
        floor.kind = kind;
        const FloorFit fit = isEstimated ? estimateFloor(curves, floor) : curves.measure(floor, false);
        if (fit.error < best.error / 1.5)
            best = fit;
        if (best.error < withinRounding && (isEstimated || kind == Fractional))
            break;
    }
    return best;
}

FloorFit refitFloor(const CurveSample& sample, const FactorProjection& projection, const RateFloor& start) {
    return estimateFloor(LowCurves(sample, projection), start);
}

} // namespace plumb
