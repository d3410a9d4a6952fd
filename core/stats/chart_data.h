// The contents of a chart, independent of how it is drawn or stored, and functions that compute traces.
#pragma once

#include "core/stats/distribution.h"
#include "core/stats/scenario_sums.h"
#include "core/stats/summary.h"
#include "core/text/number.h"

#include <map>
#include <vector>

namespace plumb {

struct ChartData {
    struct Axis {
        std::string title;
        Unit unit = Unit::Number;
        /// If not empty, the axis shows these labels at positions 0, 1, 2 and so on.
        std::vector<std::string> categories;
        bool logarithmic = false;
        /// If not empty, the axis shows only these labels, at these positions.
        std::map<double, std::string> ticks;
    };

    struct Trace {
        /// Thin is for many similar paths. Path joins its points in order and marks them. Area is stacked on
        /// the earlier areas that have the same x values.
        enum class Style { Line, Dashed, Points, Bars, Thin, Path, Area };
        std::string name;
        Style style = Style::Line;
        /// Traces with the same number share a color. Color 0 is the candidate's.
        int color = 0;
        std::vector<double> x;
        std::vector<double> y;
    };

    /// A line across the chart at the position `at` of the x axis or, unless `onX`, of the y axis.
    struct Marker {
        /// A lower limit shades what lies below it as failing, an upper one what lies above.
        enum class Role { Observed, LowerLimit, UpperLimit, Guide };
        std::string name;
        Role role = Role::Guide;
        bool onX = true;
        double at = 0;
        /// The extent of the line along the other axis.
        double from = -kInfinity;
        double to = kInfinity;
    };

    /// Percentile bands around a median.
    struct Fan {
        std::string name;
        int color = 0;
        std::vector<double> x;
        std::vector<Summary> summaries;
        /// If true, only lines for the median and the 5th and 95th percentiles are drawn, as an overlay.
        bool outline = false;
    };

    std::string id;
    std::string title;
    Axis x;
    Axis y;
    std::vector<Trace> traces;
    std::vector<Marker> markers;
    std::vector<Fan> fans;
    /// If true, colors are numbered from the palette's first color instead of the candidate's.
    bool paletteColors = false;
    bool legend = true;
};

inline ChartData::Axis yearsAxis() {
    return {"Years from the start", Unit::Years};
}

ChartData::Axis tenorAxis();
/// Returns a trace with one value for each category of the x axis.
ChartData::Trace categoryTrace(std::string name, ChartData::Trace::Style style, int color,
                               std::vector<double> values);

/// The color of anything that is shown only for comparison, such as history.
inline constexpr int kNeutralColor = -1;

/// Returns bars with the share of observations in up to 60 equal bins, omitting the outer 0.1% on each side.
/// With `wholeNumbers`, each bin spans equally many integers and the upper tail is kept.
ChartData::Trace histogram(const Distribution& distribution, bool wholeNumbers = false);

/// Returns bars at the centers of `bins` bins of `width` from `origin`. Heights are shares of `count`.
ChartData::Trace histogram(const Sample& sample, double origin, double width, size_t bins, size_t count,
                           const Job& job);

/// Returns up to 3,000 (x, y) points, drawn evenly from the scenarios and rows of the two samples.
ChartData::Trace scatter(const Sample& x, const Sample& y);

/// Bins the observations by their counterparts in `by`, in 24 bins of `width` from -4 × `width`. Returns a
/// line of each bin's `statistic`, which may read only n, x and xx. Sparse bins are omitted.
ChartData::Trace binnedStatistic(const Sample& sample, const Sample& by, double width,
                                 const std::function<double(const Sums&)>& statistic, const Job& job);

} // namespace plumb
