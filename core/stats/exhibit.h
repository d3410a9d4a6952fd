#pragma once

#include "core/stats/distribution.h"
#include "core/text/number.h"

#include <string>
#include <vector>

namespace plumb {

/// The figures of a chart, ready to draw or to store.
struct Exhibit {
    struct Axis {
        std::string title;
        Unit unit = Unit::Number;
        /// If any, the axis counts these from 0.
        std::vector<std::string> categories;
    };

    struct Trace {
        enum class Style { Line, Dashed, Points, Bars };
        std::string name;
        Style style = Style::Line;
        /// Traces with the same number share a colour. 0 is the candidate's own.
        int colour = 0;
        std::vector<double> x;
        std::vector<double> y;
    };

    /// A line across the chart.
    struct Marker {
        /// A lower limit shades what lies below it as failing, an upper one what lies above.
        enum class Role { Figure, LowerLimit, UpperLimit, Guide };
        std::string name;
        Role role = Role::Guide;
        bool onX = true;
        double at = 0;
    };

    std::string id;
    std::string title;
    Axis x;
    Axis y;
    std::vector<Trace> traces;
    std::vector<Marker> markers;
};

/// The colour of whatever is shown for comparison, such as history.
inline constexpr int kNeutralColour = -1;

/// Bars with the share of observations in equal bins, over all but the outermost 0.1% on each side.
/// Whole numbers, such as lengths in months, get bins that hold equally many of them.
Exhibit::Trace histogram(const Distribution& distribution, bool wholeNumbers = false);

} // namespace plumb
