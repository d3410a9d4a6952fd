// Maps between the values of the free parameters and points of the unit cube, in which searches work.
#pragma once

#include "core/calibrate/free_parameters.h"

namespace plumb {

/// A point of the unit cube, with one axis for each free parameter.
using SearchPoint = std::vector<double>;

class SearchSpace {
public:
    /// An axis is the model's Coordinate for the parameter, in which the valleys of the cost are straighter.
    /// If there is none, or the user has chosen the bounds, it is the parameter from its lower to its upper
    /// bound.
    SearchSpace(const RunRequest& request, const std::vector<FreeParameter>& free);

    /// Returns the point that corresponds to the request's parameters, clamped to the unit cube.
    const SearchPoint& origin() const { return m_origin; }
    /// Returns all parameters, with the free ones set from the point, rounded to five digits and clamped to
    /// their bounds. A parameter that has not moved keeps its exact value, or its formula.
    Values valuesAt(const SearchPoint& point) const;
    /// Returns the keys of the parameters whose axes are at either end at this point.
    std::vector<std::string> keysAtEndsOfRange(const SearchPoint& point) const;

private:
    struct Axis {
        Coordinate coordinate;
        Range bounds;

        /// Returns where these parameter values lie in the coordinate's search range, clamped to [0, 1].
        double unitPosition(const Values& resolved) const;
        /// Returns the coordinate's value at `place`, which runs from 0 to 1 across its search range.
        double coordinateAt(double place) const;
    };

    /// Returns all parameters at the point, with formulas replaced by their results at the origin.
    Values resolvedAt(const SearchPoint& point) const;

    Values m_values;
    Values m_resolved;
    std::vector<Axis> m_axes;
    SearchPoint m_origin;
};

} // namespace plumb
