#include "ui/charts/xy_chart.h"

#include "core/text/algorithms.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/theme.h"

#include <qcustomplot.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

using Style = ChartData::Trace::Style;
using Role = ChartData::Marker::Role;

double spacing(const std::vector<double>& x) {
    return x.size() > 1 ? x[1] - x[0] : 1;
}

std::vector<double> statisticSeries(const ChartData::Fan& fan, Summary::Index statistic, Unit unit) {
    return toDisplayUnits(
        transformed(fan.summaries, [&](const Summary& summary) { return summary[statistic]; }), unit);
}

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

/// Returns the hover text for a point in display units: a line for the position, and one for each series'
/// nearest value. Returns an empty string if no series is near.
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
        const bool cloud =
            trace.style == Style::Thin || (trace.style == Style::Points && trace.x.size() > 200);
        if (const auto index = nearestIndex(x, trace.x); index && !cloud)
            addLine(trace.x[*index], trace.name.empty() ? data.y.title : trace.name, trace.y[*index]);
    }
    return lines.join('\n');
}

} // namespace

void XyChart::draw(const ChartData& chart, int color) {
    begin(toQString(chart.title), chart.x, chart.y, chart.legend);
    const auto hue = [&](int index) {
        return theme().paletteColor(index == kNeutralColor || chart.paletteColors ? index : color + index);
    };
    AxisExtent xRange(chart.x.logarithmic);
    AxisExtent yRange(chart.y.logarithmic);
    for (const ChartData::Fan& fan : chart.fans) {
        addFan(chart, fan, hue(fan.color), yRange);
        xRange.add(toDisplayUnits(fan.x, chart.x.unit));
    }
    // Bars lie on their sides when their categories run down the chart.
    const bool sideways = !chart.y.categories.empty();
    plot().yAxis->setRangeReversed(sideways);
    bool hasBars = false;
    bool hasAreas = false;
    for (const ChartData::Trace& trace : chart.traces) {
        const std::vector<double> x = toDisplayUnits(trace.x, chart.x.unit);
        xRange.add(x);
        yRange.add(toDisplayUnits(trace.y, chart.y.unit));
        if (trace.style == Style::Area) {
            addArea(chart, trace, hue(trace.color), yRange);
            hasAreas = true;
        } else if (trace.style != Style::Bars) {
            const bool overFan = trace.color == kNeutralColor && !chart.fans.empty();
            addTrace(chart, trace,
                     overFan || trace.style == Style::Thin ? theme().colors().text : hue(trace.color));
        } else if (!x.empty()) {
            addBars(chart, trace, hue(trace.color));
            const std::vector<double>& keys = sideways ? trace.y : x;
            hasBars = !sideways;
            (sideways ? yRange : xRange)
                .add({keys.front() - spacing(keys) / 2, keys.back() + spacing(keys) / 2});
            (sideways ? xRange : yRange).add(0);
        }
    }
    for (const ChartData::Marker& marker : chart.markers) {
        addMarker(chart, marker);
        (marker.onX ? xRange : yRange).add(toDisplay(marker.at, marker.onX ? chart.x.unit : chart.y.unit));
    }
    const auto categories = static_cast<double>(chart.x.categories.size());
    if (categories > 0 && chart.fans.empty())
        xRange.add({-0.35, categories - 0.65});
    const double padding = chart.x.unit == Unit::Years ? 0 : 0.03;
    finish(xRange.low(padding), xRange.high(padding),
           hasAreas || (hasBars && yRange.low(0) == 0) ? 0 : yRange.low(), yRange.high(hasAreas ? 0 : 0.06),
           [chart](double x, double y) { return formatReadOut(chart, x, y); });
}

void XyChart::addFan(const ChartData& chart, const ChartData::Fan& fan, const QColor& color,
                     AxisExtent& yRange) {
    const std::vector<double> x = toDisplayUnits(fan.x, chart.x.unit);
    const auto statistic = [&](Summary::Index which) { return statisticSeries(fan, which, chart.y.unit); };
    if (fan.outline) {
        for (const Summary::Index edge : {Summary::P5, Summary::P95}) {
            addLine({}, QPen(color, 1.5, Qt::DashLine), x, statistic(edge));
            yRange.add(statistic(edge));
        }
        addLine(toQString(fan.name), QPen(color, 2.2), x, statistic(Summary::P50));
        return;
    }
    for (const auto& [low, high, name, strength] : {std::tuple(Summary::P1, Summary::P99, "1–99%", 0.14),
                                                    {Summary::P5, Summary::P95, "5–95%", 0.28},
                                                    {Summary::P10, Summary::P90, "10–90%", 0.43},
                                                    {Summary::P25, Summary::P75, "25–75%", 0.62}})
        addBand(name, theme().tint(color, strength), x, statistic(low), statistic(high));
    yRange.add(statistic(Summary::P1));
    yRange.add(statistic(Summary::P99));
    addLine(fan.name.empty() ? tr("Median") : toQString(fan.name),
            QPen(theme().isDark() ? color.lighter(150) : color.darker(190), 2), x, statistic(Summary::P50));
}

void XyChart::addTrace(const ChartData& chart, const ChartData::Trace& trace, const QColor& color) {
    QColor penColor = color;
    const bool cloud = trace.style == Style::Points && trace.x.size() > 200;
    penColor.setAlphaF(trace.style == Style::Thin || cloud ? 0.45F : 1);
    const QPen pen(penColor, trace.style == Style::Thin ? 1 : 1.7,
                   trace.style == Style::Dashed ? Qt::DashLine : Qt::SolidLine);
    const std::vector<double> x = toDisplayUnits(trace.x, chart.x.unit),
                              y = toDisplayUnits(trace.y, chart.y.unit);
    if (trace.style != Style::Points && trace.style != Style::Path) {
        addLine(toQString(trace.name), pen, x, y);
        return;
    }
    auto* curve = new QCPCurve(plot().xAxis, plot().yAxis);
    curve->setData({x.begin(), x.end()}, {y.begin(), y.end()});
    curve->setPen(pen);
    curve->setLineStyle(trace.style == Style::Path ? QCPCurve::lsLine : QCPCurve::lsNone);
    curve->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssDisc, penColor,
                                           cloud           ? 2
                                           : x.size() > 30 ? 3.5
                                                           : 6));
    curve->setName(toQString(trace.name));
    addToLegend(*curve);
}

void XyChart::addArea(const ChartData& chart, const ChartData::Trace& trace, const QColor& color,
                      AxisExtent& yRange) {
    std::vector<double> below(trace.x.size());
    for (const ChartData::Trace* other = chart.traces.data(); other != &trace; ++other)
        if (other->style == Style::Area && other->x == trace.x)
            std::ranges::transform(below, other->y, below.begin(), std::plus<>());
    std::vector<double> above = below;
    std::ranges::transform(below, trace.y, above.begin(), std::plus<>());
    yRange.add(toDisplayUnits(above, chart.y.unit));
    addBand(toQString(trace.name), theme().tint(color, trace.color == kNeutralColor ? 0.22 : 0.85),
            toDisplayUnits(trace.x, chart.x.unit), toDisplayUnits(below, chart.y.unit),
            toDisplayUnits(above, chart.y.unit));
}

void XyChart::addBars(const ChartData& chart, const ChartData::Trace& trace, const QColor& color) {
    const auto isBars = [](const ChartData::Trace& each) { return each.style == Style::Bars; };
    const auto sets = static_cast<double>(std::ranges::count_if(chart.traces, isBars));
    const auto place = static_cast<double>(std::count_if(chart.traces.data(), &trace, isBars));
    std::vector<double> keys = toDisplayUnits(trace.x, chart.x.unit),
                        values = toDisplayUnits(trace.y, chart.y.unit);
    const bool sideways = !chart.y.categories.empty();
    if (sideways)
        std::swap(keys, values);
    const double width = spacing(keys) * (chart.x.categories.empty() && !sideways ? 0.9 : 0.7) / sets;
    for (double& at : keys)
        at += (place - (sets - 1) / 2) * width;
    auto* bars = sideways ? new QCPBars(plot().yAxis, plot().xAxis) : new QCPBars(plot().xAxis, plot().yAxis);
    bars->setData({keys.begin(), keys.end()}, {values.begin(), values.end()}, true);
    bars->setWidth(width);
    bars->setPen(Qt::NoPen);
    bars->setBrush(theme().tint(color, 0.6));
    bars->setName(toQString(trace.name));
    addToLegend(*bars);
}

void XyChart::addMarker(const ChartData& chart, const ChartData::Marker& marker) {
    const Theme::Colors& colors = theme().colors();
    const bool isLimit = marker.role == Role::LowerLimit || marker.role == Role::UpperLimit;
    const QPen pen = isLimit                         ? QPen(colors.fail, 2, Qt::DashLine)
                     : marker.role == Role::Observed ? QPen(colors.text, 2)
                                                     : QPen(colors.muted, 1.5, Qt::DotLine);
    // An infinite coordinate is the edge of the chart, wherever zooming puts that.
    const auto place = [&](QCPItemPosition* position, double at, double along) {
        const double x = toDisplay(marker.onX ? at : along, chart.x.unit),
                     y = toDisplay(marker.onX ? along : at, chart.y.unit);
        position->setTypeX(std::isinf(x) ? QCPItemPosition::ptAxisRectRatio : QCPItemPosition::ptPlotCoords);
        position->setTypeY(std::isinf(y) ? QCPItemPosition::ptAxisRectRatio : QCPItemPosition::ptPlotCoords);
        position->setCoords(std::isinf(x) ? static_cast<double>(x > 0) : x,
                            std::isinf(y) ? static_cast<double>(y < 0) : y);
    };
    auto* line = new QCPItemLine(&plot());
    place(line->start, marker.at, marker.from);
    place(line->end, marker.at, marker.to);
    line->setPen(pen);
    addLine(toQString(marker.name), pen, {}, {});
    if (!isLimit)
        return;
    auto* failing = new QCPItemRect(&plot());
    place(failing->topLeft, marker.at, marker.from);
    place(failing->bottomRight, std::copysign(kInfinity, marker.role == Role::UpperLimit ? 1 : -1),
          marker.to);
    failing->setPen(Qt::NoPen);
    failing->setBrush(theme().tint(colors.fail, 0.07));
    failing->setLayer("background");
}

} // namespace plumb
