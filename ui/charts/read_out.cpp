#include "ui/charts/read_out.h"

#include "ui/document/qt_text.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

QString valueText(double value, Unit unit) {
    return toQString(typeset(formatFixed(value, unit, defaultDecimals(unit))));
}

/// Returns the index of the position nearest to `x`, or nothing if `x` is over a step outside their range.
std::optional<size_t> nearestIndex(double x, const std::vector<double>& positions) {
    if (positions.empty())
        return std::nullopt;
    const auto [lowest, highest] = std::ranges::minmax(positions);
    const double step = positions.size() > 2 ? (highest - lowest) / static_cast<double>(positions.size() - 1)
                        : positions.size() == 1 ? 0.5
                                                : 0;
    if (x < lowest - step || x > highest + step)
        return std::nullopt;
    return static_cast<size_t>(
        std::ranges::min_element(positions, {}, [&](double at) { return std::abs(at - x); }) -
        positions.begin());
}

QString positionText(const ChartData& data, double x) {
    if (const auto category = static_cast<size_t>(std::lround(x)); category < data.x.categories.size())
        return toQString(data.x.categories[category]);
    if (const auto last = data.x.ticks.rbegin();
        last != data.x.ticks.rend() && std::abs(x - last->first) < 0.07 * last->first)
        return toQString(last->second);
    if (data.x.title == yearsAxis().title)
        return QObject::tr("Month %1").arg(std::lround(12 * x));
    return valueText(x, data.x.unit);
}

} // namespace

QString formatReadOut(const ChartData& data, double shownX, double shownY) {
    if (!data.y.categories.empty()) {
        ChartData upright = data;
        std::swap(upright.x, upright.y);
        for (ChartData::Trace& trace : upright.traces)
            std::swap(trace.x, trace.y);
        return formatReadOut(upright, shownY, shownX);
    }
    const double x = fromDisplay(shownX, data.x.unit);
    QStringList lines;
    const auto addLine = [&](double at, const std::string& name, double value) {
        if (lines.isEmpty())
            lines << positionText(data, at);
        lines << toQString(name) + '\t' + valueText(value, data.y.unit);
    };
    for (const ChartData::Fan& fan : data.fans)
        if (const auto index = nearestIndex(x, fan.x))
            for (size_t level = Summary::P99; level >= Summary::P1; --level)
                if (data.fans.size() == 1 || level == Summary::P5 || level == Summary::P50 ||
                    level == Summary::P95)
                    addLine(fan.x[*index],
                            (data.fans.size() > 1 ? fan.name + ' ' : "") +
                                std::string(level == Summary::P50 ? "Median" : Summary::kNames.at(level)),
                            fan.summaries[*index][level]);
    for (const ChartData::Trace& trace : data.traces) {
        const bool cloud = trace.style == ChartData::Trace::Style::Thin ||
                           (trace.style == ChartData::Trace::Style::Points && trace.x.size() > 200);
        if (const auto index = nearestIndex(x, trace.x); index && !cloud)
            addLine(trace.x[*index], trace.name.empty() ? data.y.title : trace.name, trace.y[*index]);
    }
    return lines.join('\n');
}

} // namespace plumb
