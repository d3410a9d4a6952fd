#include "core/calibrate/search_space.h"

#include "core/text/algorithms.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

Coordinate identityCoordinate(const FreeParameter& free) {
    return {.key = free.key,
            .searchRange = free.bounds,
            .read = [key = free.key](const Values& values) { return std::get<double>(values.at(key)); },
            .solve = [](const Values&, double value) { return value; }};
}

/// Widens the coordinate's range to include its current value, so that the search starts at the candidate.
Coordinate widenedToCurrent(Coordinate coordinate, const Values& resolved) {
    const double value = coordinate.read(resolved);
    if (std::isfinite(value) && (value > 0 || !coordinate.logarithmic))
        coordinate.searchRange = {std::min(coordinate.searchRange.low, value),
                                  std::max(coordinate.searchRange.high, value)};
    return coordinate;
}

} // namespace

double SearchSpace::Axis::unitPosition(const Values& resolved) const {
    const double value = coordinate.read(resolved);
    const Range& range = coordinate.searchRange;
    const double place = coordinate.logarithmic
                             ? std::log(value / range.low) / std::log(range.high / range.low)
                             : (value - range.low) / (range.high - range.low);
    return std::isnan(place) ? 0 : std::clamp(place, 0.0, 1.0);
}

double SearchSpace::Axis::coordinateAt(double place) const {
    const Range& range = coordinate.searchRange;
    return coordinate.logarithmic ? range.low * std::pow(range.high / range.low, place)
                                  : range.low + place * (range.high - range.low);
}

SearchSpace::SearchSpace(const RunRequest& request, const std::vector<FreeParameter>& free)
    : m_values(request.parameters()), m_resolved(resolvedParameters(request)) {
    // The axes are in the models' order, since a coordinate may depend on those before it.
    const auto hasDefaultBounds = [&](const FreeParameter& each) {
        const Range usual = defaultBounds(findParameter(m_resolved, each.key), m_resolved);
        return each.bounds.low == usual.low && each.bounds.high == usual.high;
    };
    for (const Model* model : selectedModels(m_resolved))
        for (const Coordinate& coordinate : model->coordinates)
            if (const FreeParameter* found = findBy(free, coordinate.key, &FreeParameter::key);
                found != nullptr && hasDefaultBounds(*found))
                m_axes.push_back({widenedToCurrent(coordinate, m_resolved), found->bounds});
    for (const FreeParameter& each : free)
        if (std::ranges::none_of(m_axes, [&](const Axis& axis) { return axis.coordinate.key == each.key; }))
            m_axes.push_back({identityCoordinate(each), each.bounds});
    m_origin = transformed(m_axes, [&](const Axis& axis) { return axis.unitPosition(m_resolved); });
}

Values SearchSpace::resolvedAt(const SearchPoint& point) const {
    Values values = m_resolved;
    for (size_t i = 0; i < m_axes.size(); ++i) {
        const auto& [coordinate, bounds] = m_axes[i];
        const double solved =
            coordinate.solve(values, m_axes[i].coordinateAt(std::clamp(point[i], 0.0, 1.0)));
        const double present = std::get<double>(values.at(coordinate.key));
        const bool unmoved = std::abs(solved - present) <= 1e-5 * (bounds.high - bounds.low) &&
                             std::abs(point[i] - m_origin[i]) <= 1e-5;
        values[coordinate.key] =
            std::clamp(unmoved || !std::isfinite(solved) ? present : roundToDigits(solved, kParameterDigits),
                       bounds.low, bounds.high);
    }
    return values;
}

Values SearchSpace::valuesAt(const SearchPoint& point) const {
    Values values = m_values;
    for (const auto& [key, value] : resolvedAt(point))
        if (value != m_resolved.at(key))
            values[key] = value;
    return values;
}

std::vector<std::string> SearchSpace::keysAtEndsOfRange(const SearchPoint& point) const {
    constexpr double kNearEnd = 1e-4;
    std::vector<std::string> keys;
    for (size_t i = 0; i < m_axes.size(); ++i)
        if (point[i] < kNearEnd || point[i] > 1 - kNearEnd)
            keys.push_back(m_axes[i].coordinate.key);
    return keys;
}

} // namespace plumb
