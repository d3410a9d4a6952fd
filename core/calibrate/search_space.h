#pragma once

#include "core/calibrate/free_parameters.h"

namespace plumb {

/// A place in the unit cube.
using Point = std::vector<double>;

/// The free parameters as a point.
class SearchSpace {
public:
    enum class Axes {
        /// Each is a parameter, from one bound to the other.
        Parameters,
        /// The models' own coordinates, where they offer any. The valleys of a wide search run straighter
        /// there.
        Coordinates,
    };

    SearchSpace(const RunRequest& request, const std::vector<FreeParameter>& free, Axes axes);

    const Point& origin() const { return m_origin; }
    const std::string& keyOf(size_t axis) const { return m_axes.at(axis).coordinate.key; }
    /// Within their bounds, wherever the point is. A parameter that has not moved keeps its very value, or
    /// its formula.
    Values valuesAt(const Point& point) const;
    /// The point that gives the same values without any bound having to hold one back.
    Point withinBounds(const Point& point) const;

private:
    struct Axis {
        Coordinate coordinate;
        Range bounds;

        double placeOf(const Values& resolved) const;
        double figureAt(double place) const;
    };

    Values resolvedAt(const Point& point) const;

    Values m_values;
    Values m_resolved;
    std::vector<Axis> m_axes;
    Point m_origin;
};

} // namespace plumb
