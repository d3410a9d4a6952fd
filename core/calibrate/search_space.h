#pragma once

// Maps between the values of the free parameters and points of the unit cube, in which searches work.

#include "core/calibrate/free_parameters.h"

namespace plumb {

/// A point of the unit cube, with one axis for each free parameter.
using Point = std::vector<double>;

class SearchSpace {
public:
    enum class Axes {
        /// Each axis is a parameter, from its lower to its upper bound.
        Parameters,
        /// The axes are the models' Coordinates, where they declare any. A global search converges faster in
        /// those, because the valleys of the cost are straighter.
        Coordinates,
    };

    SearchSpace(const RunRequest& request, const std::vector<FreeParameter>& free, Axes axes);

    /// Returns the point that corresponds to the request's parameters.
    const Point& origin() const { return m_origin; }
    const std::string& keyOf(size_t axis) const { return m_axes.at(axis).coordinate.key; }
    /// Returns all parameters, with the free ones set from the point and clamped to their bounds. A parameter
    /// that has not moved keeps its exact value, or its formula.
    Values valuesAt(const Point& point) const;
    /// Returns the point that gives the same values as `point` without any clamping.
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
