#pragma once

#include "core/stats/distribution.h"
#include "core/stats/summary.h"
#include "core/text/number.h"

#include <map>
#include <string>
#include <vector>

namespace plumb {

/// The figures of a chart, ready to draw or to store.
struct ChartData {
    struct Axis {
        std::string title;
        Unit unit = Unit::Number;
        /// If any, the axis counts these from 0.
        std::vector<std::string> categories;
        bool logarithmic = false;
        /// If any, the only labels of the axis.
        std::map<double, std::string> ticks;
    };

    struct Trace {
        /// Thin lines are for many like paths. A Path joins its points in their order, and marks them. An
        /// Area is stacked on those before it that have the same x.
        enum class Style { Line, Dashed, Points, Bars, Thin, Path, Area };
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
        /// How far along the other axis it holds.
        double from = -kInfinity;
        double to = kInfinity;
    };

    /// Percentile bands around a median.
    struct Fan {
        std::string name;
        int colour = 0;
        std::vector<double> x;
        std::vector<Summary> summaries;
        /// Drawn as lines for the median and the 5th and 95th percentiles, so that it can lie over another.
        bool outline = false;
    };

    std::string id;
    std::string title;
    Axis x;
    Axis y;
    std::vector<Trace> traces;
    std::vector<Marker> markers;
    std::vector<Fan> fans;
    /// Whether colours count from the palette's first, and not from the candidate's.
    bool ownColours = false;
    bool legend = true;
};

inline ChartData::Axis yearsAxis() {
    return {"Years from the start", Unit::Years};
}

ChartData::Axis tenorAxis();
/// A point for each category of the x axis.
ChartData::Trace byCategory(std::string name, ChartData::Trace::Style style, int colour,
                            std::vector<double> values);

/// The colour of whatever is shown for comparison, such as history.
inline constexpr int kNeutralColour = -1;

/// Bars with the share of observations in equal bins, over all but the outermost 0.1% on each side.
/// Whole numbers, such as lengths in months, get bins that hold equally many of them.
ChartData::Trace histogram(const Distribution& distribution, bool wholeNumbers = false);

/// The same for `bins` of equal width from `origin`, as shares of `count`.
ChartData::Trace histogram(const Sample& sample, double origin, double width, size_t bins, size_t count,
                           const Job& job);

} // namespace plumb
