#include "core/models/credit/modulator_curve.h"

#include "core/text/input_error.h"

#include <cmath>
#include <numbers>

namespace plumb {
namespace {

double cosineAt(size_t node, size_t order) {
    return std::cos(std::numbers::pi * static_cast<double>(order) * (static_cast<double>(node) + 0.5) /
                    ModulatorCurve::kTerms);
}

} // namespace

ModulatorCurve::Samples ModulatorCurve::nodes() {
    Samples levels{};
    for (size_t node = 0; node < kTerms; ++node) {
        const double share = (cosineAt(node, 1) + 1) / kScale;
        levels[node] = kKnee * share / (1 - share);
    }
    return levels;
}

ModulatorCurve ModulatorCurve::interpolate(const Samples& values) {
    ModulatorCurve curve;
    for (size_t node = 0; node < kTerms; ++node) {
        if (!std::isfinite(values[node]))
            throw InputError(
                ErrorCode::InvalidModel, "credit.model",
                "in stress, some bonds would be worth nothing. Lower the premiums or the default rates.");
        for (size_t order = 0; order < kTerms; ++order)
            curve.terms[order] += (order == 0 ? 1.0 : 2.0) / kTerms * values[node] * cosineAt(node, order);
    }
    return curve;
}

double ModulatorCurve::operator()(double modulator) const {
    const double x = kScale * modulator / (modulator + kKnee) - 1;
    double last = 0, before = 0;
    for (size_t order = kTerms - 1; order > 0; --order) {
        const double next = terms[order] + 2 * x * last - before;
        before = last;
        last = next;
    }
    return terms[0] + x * last - before;
}

} // namespace plumb
