#include "ui/charts/xy_chart.h"

#include "ui/charts/read_out.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/theme.h"

#include <qcustomplot.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

using Style = ChartData::Trace::Style;
using Role = ChartData::Marker::Role;

double spacingOf(const std::vector<double>& x) {
    return x.size() > 1 ? x[1] - x[0] : 1;
}

std::vector<double> figureOf(const ChartData::Fan& fan, Summary::Figure figure, Unit unit) {
    std::vector<double> values(fan.summaries.size());
    std::ranges::transform(fan.summaries, values.begin(),
                           [&](const Summary& summary) { return summary[figure]; });
    return shown(std::move(values), unit);
}

} // namespace

void XyChart::draw(const ChartData& figures, int colour) {
    begin(qs(figures.title), figures.x, figures.y, figures.legend);
    const auto hue = [&](int own) {
        return theme().hue(own == kNeutralColour || figures.ownColours ? own : colour + own);
    };
    Extent across(figures.x.logarithmic);
    Extent up(figures.y.logarithmic);
    for (const ChartData::Fan& fan : figures.fans) {
        addFan(figures, fan, hue(fan.colour), up);
        across.add(shown(fan.x, figures.x.unit));
    }
    // Bars lie on their sides when their categories run down the chart.
    const bool sideways = !figures.y.categories.empty();
    plot().yAxis->setRangeReversed(sideways);
    bool hasBars = false;
    bool hasAreas = false;
    for (const ChartData::Trace& trace : figures.traces) {
        const std::vector<double> x = shown(trace.x, figures.x.unit);
        across.add(x);
        up.add(shown(trace.y, figures.y.unit));
        if (trace.style == Style::Area) {
            addArea(figures, trace, hue(trace.colour), up);
            hasAreas = true;
        } else if (trace.style != Style::Bars) {
            const bool overFan = trace.colour == kNeutralColour && !figures.fans.empty();
            addTrace(figures, trace,
                     overFan || trace.style == Style::Thin ? theme().colours().text : hue(trace.colour));
        } else if (!x.empty()) {
            addBars(figures, trace, hue(trace.colour));
            const std::vector<double>& keys = sideways ? trace.y : x;
            hasBars = !sideways;
            (sideways ? up : across)
                .add({keys.front() - spacingOf(keys) / 2, keys.back() + spacingOf(keys) / 2});
            (sideways ? across : up).add(0);
        }
    }
    for (const ChartData::Marker& marker : figures.markers) {
        addMarker(figures, marker);
        (marker.onX ? across : up).add(toShown(marker.at, marker.onX ? figures.x.unit : figures.y.unit));
    }
    const auto categories = static_cast<double>(figures.x.categories.size());
    if (categories > 0 && figures.fans.empty())
        across.add({-0.35, categories - 0.65});
    const double padding = figures.x.unit == Unit::Years ? 0 : 0.03;
    finish(across.low(padding), across.high(padding), hasAreas || (hasBars && up.low(0) == 0) ? 0 : up.low(),
           up.high(hasAreas ? 0 : 0.06), [figures](double x, double y) { return readOutOf(figures, x, y); });
}

void XyChart::addFan(const ChartData& figures, const ChartData::Fan& fan, const QColor& colour, Extent& up) {
    const std::vector<double> x = shown(fan.x, figures.x.unit);
    const auto figure = [&](Summary::Figure which) { return figureOf(fan, which, figures.y.unit); };
    if (fan.outline) {
        for (const Summary::Figure edge : {Summary::P5, Summary::P95}) {
            addLine({}, QPen(colour, 1.5, Qt::DashLine), x, figure(edge));
            up.add(figure(edge));
        }
        addLine(qs(fan.name), QPen(colour, 2.2), x, figure(Summary::P50));
        return;
    }
    for (const auto& [low, high, name, strength] : {std::tuple(Summary::P1, Summary::P99, "1–99%", 0.14),
                                                    {Summary::P5, Summary::P95, "5–95%", 0.28},
                                                    {Summary::P10, Summary::P90, "10–90%", 0.43},
                                                    {Summary::P25, Summary::P75, "25–75%", 0.62}})
        addBand(name, theme().tint(colour, strength), x, figure(low), figure(high));
    up.add(figure(Summary::P1));
    up.add(figure(Summary::P99));
    addLine(fan.name.empty() ? tr("Median") : qs(fan.name),
            QPen(theme().isDark() ? colour.lighter(150) : colour.darker(190), 2), x, figure(Summary::P50));
}

void XyChart::addTrace(const ChartData& figures, const ChartData::Trace& trace, const QColor& colour) {
    QColor ink = colour;
    const bool cloud = trace.style == Style::Points && trace.x.size() > 200;
    ink.setAlphaF(trace.style == Style::Thin || cloud ? 0.45F : 1);
    const QPen pen(ink, trace.style == Style::Thin ? 1 : 1.7,
                   trace.style == Style::Dashed ? Qt::DashLine : Qt::SolidLine);
    const std::vector<double> x = shown(trace.x, figures.x.unit), y = shown(trace.y, figures.y.unit);
    if (trace.style != Style::Points && trace.style != Style::Path) {
        addLine(qs(trace.name), pen, x, y);
        return;
    }
    auto* curve = new QCPCurve(plot().xAxis, plot().yAxis);
    curve->setData({x.begin(), x.end()}, {y.begin(), y.end()});
    curve->setPen(pen);
    curve->setLineStyle(trace.style == Style::Path ? QCPCurve::lsLine : QCPCurve::lsNone);
    curve->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssDisc, ink,
                                           cloud           ? 2
                                           : x.size() > 30 ? 3.5
                                                           : 6));
    curve->setName(qs(trace.name));
    addToLegend(*curve);
}

void XyChart::addArea(const ChartData& figures, const ChartData::Trace& trace, const QColor& colour,
                      Extent& up) {
    std::vector<double> below(trace.x.size());
    for (const ChartData::Trace* other = figures.traces.data(); other != &trace; ++other)
        if (other->style == Style::Area && other->x == trace.x)
            std::ranges::transform(below, other->y, below.begin(), std::plus<>());
    std::vector<double> above = below;
    std::ranges::transform(below, trace.y, above.begin(), std::plus<>());
    up.add(shown(above, figures.y.unit));
    addBand(qs(trace.name), theme().tint(colour, trace.colour == kNeutralColour ? 0.22 : 0.85),
            shown(trace.x, figures.x.unit), shown(below, figures.y.unit), shown(above, figures.y.unit));
}

void XyChart::addBars(const ChartData& figures, const ChartData::Trace& trace, const QColor& colour) {
    const auto isBars = [](const ChartData::Trace& each) { return each.style == Style::Bars; };
    const auto sets = static_cast<double>(std::ranges::count_if(figures.traces, isBars));
    const auto place = static_cast<double>(std::count_if(figures.traces.data(), &trace, isBars));
    std::vector<double> keys = shown(trace.x, figures.x.unit), values = shown(trace.y, figures.y.unit);
    const bool sideways = !figures.y.categories.empty();
    if (sideways)
        std::swap(keys, values);
    const double width = spacingOf(keys) * (figures.x.categories.empty() && !sideways ? 0.9 : 0.7) / sets;
    for (double& at : keys)
        at += (place - (sets - 1) / 2) * width;
    auto* bars = sideways ? new QCPBars(plot().yAxis, plot().xAxis) : new QCPBars(plot().xAxis, plot().yAxis);
    bars->setData({keys.begin(), keys.end()}, {values.begin(), values.end()}, true);
    bars->setWidth(width);
    bars->setPen(Qt::NoPen);
    bars->setBrush(theme().tint(colour, 0.6));
    bars->setName(qs(trace.name));
    addToLegend(*bars);
}

void XyChart::addMarker(const ChartData& figures, const ChartData::Marker& marker) {
    const Theme::Colours& colours = theme().colours();
    const bool isLimit = marker.role == Role::LowerLimit || marker.role == Role::UpperLimit;
    const QPen pen = isLimit                       ? QPen(colours.fail, 2, Qt::DashLine)
                     : marker.role == Role::Figure ? QPen(colours.text, 2)
                                                   : QPen(colours.muted, 1.5, Qt::DotLine);
    // An infinite coordinate is the edge of the chart, wherever zooming puts that.
    const auto place = [&](QCPItemPosition* position, double at, double along) {
        const double x = toShown(marker.onX ? at : along, figures.x.unit),
                     y = toShown(marker.onX ? along : at, figures.y.unit);
        position->setTypeX(std::isinf(x) ? QCPItemPosition::ptAxisRectRatio : QCPItemPosition::ptPlotCoords);
        position->setTypeY(std::isinf(y) ? QCPItemPosition::ptAxisRectRatio : QCPItemPosition::ptPlotCoords);
        position->setCoords(std::isinf(x) ? static_cast<double>(x > 0) : x,
                            std::isinf(y) ? static_cast<double>(y < 0) : y);
    };
    auto* line = new QCPItemLine(&plot());
    place(line->start, marker.at, marker.from);
    place(line->end, marker.at, marker.to);
    line->setPen(pen);
    addLine(qs(marker.name), pen, {}, {});
    if (!isLimit)
        return;
    auto* failing = new QCPItemRect(&plot());
    place(failing->topLeft, marker.at, marker.from);
    place(failing->bottomRight, std::copysign(kInfinity, marker.role == Role::UpperLimit ? 1 : -1),
          marker.to);
    failing->setPen(Qt::NoPen);
    failing->setBrush(theme().tint(colours.fail, 0.07));
    failing->setLayer("background");
}

} // namespace plumb
