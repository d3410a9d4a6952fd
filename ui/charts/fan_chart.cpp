#include "ui/charts/fan_chart.h"

#include "ui/charts/theme.h"
#include "ui/document/qt_text.h"

#include <QPen>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

struct FanBand {
    Summary::Figure low;
    Summary::Figure high;
    const char* name;
    double strength;
};

constexpr std::array<FanBand, 4> kBands{{{Summary::P1, Summary::P99, "1–99%", 0.14},
                                         {Summary::P5, Summary::P95, "5–95%", 0.28},
                                         {Summary::P10, Summary::P90, "10–90%", 0.43},
                                         {Summary::P25, Summary::P75, "25–75%", 0.62}}};

std::vector<double> figureOf(const Fan& fan, Summary::Figure figure) {
    std::vector<double> values(fan.summaries.size());
    std::ranges::transform(fan.summaries, values.begin(),
                           [&](const Summary& summary) { return summary[figure]; });
    return shown(std::move(values), fan.y.unit);
}

size_t nearest(const std::vector<double>& positions, double x) {
    return static_cast<size_t>(
        std::ranges::min_element(positions, {}, [&](double at) { return std::abs(at - x); }) -
        positions.begin());
}

QString readOutOf(const Fan& fan, double x) {
    const auto figure = [&](double value) {
        return qs(formatFixed(value, fan.y.unit, decimalsFor(fan.y.unit)));
    };
    const double step = fan.positions.size() > 1 ? fan.positions[1] - fan.positions[0] : 1;
    QStringList lines;
    if (const size_t index = nearest(fan.positions, x); std::abs(fan.positions[index] - x) <= step) {
        lines << fan.describePosition(index);
        for (size_t level = Summary::P99; level >= Summary::P1; --level)
            lines << (level == Summary::P50 ? FanChart::tr("Median") : qs(Summary::kNames.at(level))) + '\t' +
                         figure(fan.summaries[index][level]);
    }
    for (const Exhibit::Trace& overlay : fan.overlays)
        if (const size_t index = nearest(overlay.x, x);
            index < overlay.x.size() && std::abs(overlay.x[index] - x) <= step)
            lines << qs(overlay.name) + '\t' + figure(overlay.y[index]);
    return lines.join('\n');
}

} // namespace

void FanChart::draw(const Fan& fan) {
    begin(fan.title, fan.x, fan.y);
    const QColor colour = theme().hue(fan.colour);
    const QColor ink = theme().colours().text;
    Extent across;
    Extent up;
    across.add(fan.positions);
    for (const FanBand& band : kBands)
        addBand(band.name, theme().tint(colour, band.strength), fan.positions, figureOf(fan, band.low),
                figureOf(fan, band.high));
    up.add(figureOf(fan, Summary::P1));
    up.add(figureOf(fan, Summary::P99));

    QColor faint = ink;
    faint.setAlphaF(0.45F);
    for (const std::vector<double>& path : fan.samplePaths) {
        const std::vector<double> values = shown(path, fan.y.unit);
        addLine(&path == fan.samplePaths.data() ? tr("Sample paths") : QString(), QPen(faint, 1),
                fan.positions, values);
        up.add(values);
    }
    addLine(tr("Median"), QPen(theme().isDark() ? colour.lighter(150) : colour.darker(190), 2), fan.positions,
            figureOf(fan, Summary::P50));

    for (const Exhibit::Trace& overlay : fan.overlays) {
        const std::vector<double> values = shown(overlay.y, fan.y.unit);
        const bool dashed = overlay.style == Exhibit::Trace::Style::Dashed;
        addLine(qs(overlay.name),
                QPen(overlay.colour == kNeutralColour ? ink : theme().hue(fan.colour + overlay.colour), 1.5,
                     dashed ? Qt::DashLine : Qt::SolidLine),
                overlay.x, values);
        across.add(overlay.x);
        up.add(values);
    }
    const double room = fan.x.categories.empty() ? 0 : 0.02;
    finish(across.low(room), across.high(room), up.low(), up.high(),
           [fan](double x, double) { return fan.positions.empty() ? QString() : readOutOf(fan, x); });
}

} // namespace plumb
