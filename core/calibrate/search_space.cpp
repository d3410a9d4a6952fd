#include "core/calibrate/search_space.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

Coordinate itself(const FreeParameter& free) {
    return {.key = free.key,
            .usual = free.bounds,
            .read = [key = free.key](const Values& values) { return std::get<double>(values.at(key)); },
            .solve = [](const Values&, double figure) { return figure; }};
}

/// Its range takes in the present figure, so that the search starts where the candidate is.
Coordinate reaching(Coordinate coordinate, const Values& resolved) {
    const double figure = coordinate.read(resolved);
    if (std::isfinite(figure) && (figure > 0 || !coordinate.logarithmic))
        coordinate.usual = {std::min(coordinate.usual.low, figure), std::max(coordinate.usual.high, figure)};
    return coordinate;
}

} // namespace

double SearchSpace::Axis::placeOf(const Values& resolved) const {
    const double figure = coordinate.read(resolved);
    const Range& usual = coordinate.usual;
    const double place = coordinate.logarithmic
                             ? std::log(figure / usual.low) / std::log(usual.high / usual.low)
                             : (figure - usual.low) / (usual.high - usual.low);
    return std::isnan(place) ? 0 : std::clamp(place, 0.0, 1.0);
}

double SearchSpace::Axis::figureAt(double place) const {
    const Range& usual = coordinate.usual;
    return coordinate.logarithmic ? usual.low * std::pow(usual.high / usual.low, place)
                                  : usual.low + place * (usual.high - usual.low);
}

SearchSpace::SearchSpace(const RunRequest& request, const std::vector<FreeParameter>& free, Axes axes)
    : m_values(request.parameters()), m_resolved(resolvedParameters(request)) {
    // In the models' order, since a coordinate may rest on those before it.
    for (const Model* model : axes == Axes::Coordinates ? modelsOf(m_resolved) : std::vector<const Model*>())
        for (const Coordinate& coordinate : model->coordinates)
            if (const auto found = std::ranges::find(free, coordinate.key, &FreeParameter::key);
                found != free.end())
                m_axes.push_back({reaching(coordinate, m_resolved), found->bounds});
    for (const FreeParameter& each : free)
        if (std::ranges::none_of(m_axes, [&](const Axis& axis) { return axis.coordinate.key == each.key; }))
            m_axes.push_back({itself(each), each.bounds});
    for (const Axis& axis : m_axes)
        m_origin.push_back(axis.placeOf(m_resolved));
}

Values SearchSpace::resolvedAt(const Point& point) const {
    Values values = m_resolved;
    for (size_t i = 0; i < m_axes.size(); ++i) {
        const auto& [coordinate, bounds] = m_axes[i];
        const double solved = coordinate.solve(values, m_axes[i].figureAt(std::clamp(point[i], 0.0, 1.0)));
        const double present = std::get<double>(values.at(coordinate.key));
        const bool unmoved = std::abs(solved - present) <= 1e-5 * (bounds.high - bounds.low) &&
                             std::abs(point[i] - m_origin[i]) <= 1e-5;
        values[coordinate.key] = std::clamp(
            unmoved || !std::isfinite(solved) ? present : toFiveDigits(solved), bounds.low, bounds.high);
    }
    return values;
}

Values SearchSpace::valuesAt(const Point& point) const {
    Values values = m_values;
    for (const auto& [key, value] : resolvedAt(point))
        if (value != m_resolved.at(key))
            values[key] = value;
    return values;
}

Point SearchSpace::withinBounds(const Point& point) const {
    const Values values = resolvedAt(point);
    Point within;
    for (const Axis& axis : m_axes)
        within.push_back(axis.placeOf(values));
    return within;
}

} // namespace plumb
