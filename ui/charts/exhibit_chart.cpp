#include "ui/charts/exhibit_chart.h"

#include "ui/charts/theme.h"
#include "ui/document/qt_text.h"

#include <qcustomplot.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

using Style = Exhibit::Trace::Style;
using Role = Exhibit::Marker::Role;

double spacingOf(const std::vector<double>& x) {
    return x.size() > 1 ? x[1] - x[0] : 1;
}

QString readOutOf(const Exhibit& exhibit, double shownX) {
    const double x = fromShown(shownX, exhibit.x.unit);
    const auto figure = [](double value, Unit unit) {
        return qs(formatFixed(value, unit, decimalsFor(unit)));
    };
    QStringList lines;
    for (const Exhibit::Trace& trace : exhibit.traces) {
        const auto at =
            std::ranges::min_element(trace.x, {}, [&](double each) { return std::abs(each - x); });
        if (at == trace.x.end() || std::abs(*at - x) > spacingOf(trace.x))
            continue;
        if (const auto category = static_cast<size_t>(std::lround(*at)); lines.isEmpty())
            lines << (category < exhibit.x.categories.size() ? qs(exhibit.x.categories[category])
                                                             : figure(*at, exhibit.x.unit));
        lines << qs(trace.name.empty() ? exhibit.y.title : trace.name) + ": " +
                     figure(trace.y[static_cast<size_t>(at - trace.x.begin())], exhibit.y.unit);
    }
    return lines.join('\n');
}

} // namespace

void ExhibitChart::draw(const Exhibit& exhibit, int colour) {
    begin(qs(exhibit.title), exhibit.x, exhibit.y);
    Extent across;
    Extent up;
    bool hasBars = false;
    for (const Exhibit::Trace& trace : exhibit.traces) {
        const QColor hue =
            theme().hue(trace.colour == kNeutralColour ? kNeutralColour : colour + trace.colour);
        const std::vector<double> x = shown(trace.x, exhibit.x.unit);
        across.add(x);
        up.add(shown(trace.y, exhibit.y.unit));
        if (trace.style != Style::Bars) {
            addTrace(exhibit, trace, hue);
        } else if (!x.empty()) {
            addBars(exhibit, trace, hue);
            hasBars = true;
            across.add({x.front() - spacingOf(x) / 2, x.back() + spacingOf(x) / 2});
            up.add(0);
        }
    }
    for (const Exhibit::Marker& marker : exhibit.markers) {
        const double at = toShown(marker.at, marker.onX ? exhibit.x.unit : exhibit.y.unit);
        addMarker(marker, at);
        (marker.onX ? across : up).add(at);
    }
    const double room = exhibit.x.unit == Unit::Years ? 0 : 0.03;
    finish(across.low(room), across.high(room), hasBars && up.low(0) == 0 ? 0 : up.low(), up.high(0.08),
           [exhibit](double x, double) { return readOutOf(exhibit, x); });
}

void ExhibitChart::addTrace(const Exhibit& exhibit, const Exhibit::Trace& trace, const QColor& colour) {
    QCPGraph* graph = addLine(
        qs(trace.name), trace.style == Style::Dashed ? QPen(colour, 1.5, Qt::DashLine) : QPen(colour, 2),
        shown(trace.x, exhibit.x.unit), shown(trace.y, exhibit.y.unit));
    if (trace.style == Style::Points) {
        graph->setLineStyle(QCPGraph::lsNone);
        graph->setScatterStyle(
            QCPScatterStyle(QCPScatterStyle::ssDisc, colour, trace.x.size() > 200 ? 2.5 : 7));
    }
}

void ExhibitChart::addBars(const Exhibit& exhibit, const Exhibit::Trace& trace, const QColor& colour) {
    const auto isBars = [](const Exhibit::Trace& each) { return each.style == Style::Bars; };
    const auto sets = static_cast<double>(std::ranges::count_if(exhibit.traces, isBars));
    const auto place = static_cast<double>(std::count_if(exhibit.traces.data(), &trace, isBars));
    std::vector<double> x = shown(trace.x, exhibit.x.unit);
    const double width = spacingOf(x) * (exhibit.x.categories.empty() ? 0.9 : 0.7) / sets;
    for (double& at : x)
        at += (place - (sets - 1) / 2) * width;
    const std::vector<double> y = shown(trace.y, exhibit.y.unit);

    auto* bars = new QCPBars(plot().xAxis, plot().yAxis);
    bars->setData({x.begin(), x.end()}, {y.begin(), y.end()}, true);
    bars->setWidth(width);
    bars->setPen(Qt::NoPen);
    bars->setBrush(theme().tint(colour, 0.6));
    bars->setName(qs(trace.name));
    if (!trace.name.empty())
        bars->addToLegend();
}

void ExhibitChart::addMarker(const Exhibit::Marker& marker, double at) {
    const Theme::Colours& colours = theme().colours();
    const bool isLimit = marker.role == Role::LowerLimit || marker.role == Role::UpperLimit;
    const QPen pen = isLimit                       ? QPen(colours.fail, 2, Qt::DashLine)
                     : marker.role == Role::Figure ? QPen(colours.text, 2)
                                                   : QPen(colours.muted, 1.5, Qt::DotLine);
    auto* line = new QCPItemStraightLine(&plot());
    line->point1->setCoords(marker.onX ? QPointF(at, 0) : QPointF(0, at));
    line->point2->setCoords(marker.onX ? QPointF(at, 1) : QPointF(1, at));
    line->setPen(pen);
    addLine(qs(marker.name), pen, {}, {});
    if (!isLimit)
        return;

    // From the limit to the edge of the chart, wherever zooming puts that.
    auto* failing = new QCPItemRect(&plot());
    const double edge = (marker.role == Role::UpperLimit) == marker.onX ? 1 : 0;
    failing->bottomRight->setType(QCPItemPosition::ptAxisRectRatio);
    failing->bottomRight->setCoords(marker.onX ? QPointF(edge, 1) : QPointF(1, edge));
    failing->topLeft->setTypeX(marker.onX ? QCPItemPosition::ptPlotCoords : QCPItemPosition::ptAxisRectRatio);
    failing->topLeft->setTypeY(marker.onX ? QCPItemPosition::ptAxisRectRatio : QCPItemPosition::ptPlotCoords);
    failing->topLeft->setCoords(marker.onX ? QPointF(at, 0) : QPointF(0, at));
    failing->setPen(Qt::NoPen);
    failing->setBrush(theme().tint(colours.fail, 0.07));
    failing->setLayer("background");
}

} // namespace plumb
