#include "core/calibrate/search_space.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

Coordinate itself(const FreeParameter& free) {
    return {.key = free.key,
            .searchRange = free.bounds,
            .read = [key = free.key](const Values& values) { return std::get<double>(values.at(key)); },
            .solve = [](const Values&, double figure) { return figure; }};
}

/// Its range takes in the present figure, so that the search starts where the candidate is.
Coordinate reaching(Coordinate coordinate, const Values& resolved) {
    const double figure = coordinate.read(resolved);
    if (std::isfinite(figure) && (figure > 0 || !coordinate.logarithmic))
        coordinate.searchRange = {std::min(coordinate.searchRange.low, figure),
                                  std::max(coordinate.searchRange.high, figure)};
    return coordinate;
}

} // namespace

double SearchSpace::Axis::unitPosition(const Values& resolved) const {
    const double figure = coordinate.read(resolved);
    const Range& usual = coordinate.searchRange;
    const double place = coordinate.logarithmic
                             ? std::log(figure / usual.low) / std::log(usual.high / usual.low)
                             : (figure - usual.low) / (usual.high - usual.low);
    return std::isnan(place) ? 0 : std::clamp(place, 0.0, 1.0);
}

double SearchSpace::Axis::coordinateAt(double place) const {
    const Range& usual = coordinate.searchRange;
    return coordinate.logarithmic ? usual.low * std::pow(usual.high / usual.low, place)
                                  : usual.low + place * (usual.high - usual.low);
}

SearchSpace::SearchSpace(const RunRequest& request, const std::vector<FreeParameter>& free, Axes axes)
    : m_values(request.parameters()), m_resolved(resolvedParameters(request)) {
    // In the models' order, since a coordinate may rest on those before it.
    for (const Model* model :
         axes == Axes::Coordinates ? selectedModels(m_resolved) : std::vector<const Model*>())
        for (const Coordinate& coordinate : model->coordinates)
            if (const auto found = std::ranges::find(free, coordinate.key, &FreeParameter::key);
                found != free.end())
                m_axes.push_back({reaching(coordinate, m_resolved), found->bounds});
    for (const FreeParameter& each : free)
        if (std::ranges::none_of(m_axes, [&](const Axis& axis) { return axis.coordinate.key == each.key; }))
            m_axes.push_back({itself(each), each.bounds});
    for (const Axis& axis : m_axes)
        m_origin.push_back(axis.unitPosition(m_resolved));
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
        values[coordinate.key] = std::clamp(
            unmoved || !std::isfinite(solved) ? present : roundToFiveDigits(solved), bounds.low, bounds.high);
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

SearchPoint SearchSpace::projectOntoBounds(const SearchPoint& point) const {
    const Values values = resolvedAt(point);
    SearchPoint within;
    for (const Axis& axis : m_axes)
        within.push_back(axis.unitPosition(values));
    return within;
}

} // namespace plumb
