#include "core/models/rates/three_factor_coordinates.h"

#include "core/models/rates/three_factor.h"

namespace plumb {
namespace {

/// The search ranges keep each factor to one part of the curve, so that the three cannot trade places.
struct Ranges {
    Range kappa;
    Range speed;
};
constexpr std::array kRanges{Ranges{{0.2, 3}, {0.05, 2}}, Ranges{{0.03, 1.2}, {0.02, 0.6}},
                             Ranges{{0.001, 0.03}, {0.015, 0.15}}};

double sumOfLevels(const Values& values) {
    return readCirFactor(values, 0).level() + readCirFactor(values, 1).level() +
           readCirFactor(values, 2).level();
}

} // namespace

std::vector<Coordinate> threeFactorCoordinates() {
    using F = const CirFactor&;
    std::vector<Coordinate> coordinates;
    for (size_t k = 0; k < kRanges.size(); ++k) {
        const auto add = [&](const char* name, Range range, double (*read)(F), double (*solve)(F, double)) {
            coordinates.push_back(
                {factorKey(k, name), range, true,
                 [=](const Values& values) { return read(readCirFactor(values, k)); },
                 [=](const Values& values, double value) { return solve(readCirFactor(values, k), value); }});
        };
        // clang-format off
        add("kappa", kRanges.at(k).kappa,   [](F f) { return f.kappa; },           [](F, double kappa) { return kappa; });
        add("theta", {0.005, 0.6},          [](F f) { return f.theta / f.kappa; }, [](F f, double level) { return level * f.kappa; });
        add("sigma", {0.01, 0.15},          [](F f) { return f.sigma; },           [](F, double sigma) { return sigma; });
        add("lambda1", kRanges.at(k).speed, [](F f) { return f.speed(); },         [](F f, double speed) { return f.kappa - speed; });
        add("lambda0", {0.004, 0.15},       [](F f) { return f.level(); },         [](F f, double level) { return level * f.speed() - f.theta; });
        // clang-format on
    }
    // The shift and the levels offset one another, so the search moves their sum, which is well determined.
    coordinates.push_back(
        {"rates.shift",
         {0, 0.07},
         false,
         [](const Values& values) { return readCurveSettings(values).shift + sumOfLevels(values); },
         [](const Values& values, double mean) { return mean - sumOfLevels(values); }});
    return coordinates;
}

} // namespace plumb
