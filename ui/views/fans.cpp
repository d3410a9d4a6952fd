#include "ui/views/fans.h"

#include "core/models/series.h"
#include "ui/document/qt_text.h"

namespace plumb {

Fan seriesFan(const Shown& shown, const SeriesStatistics& series) {
    const SeriesInfo info = seriesInfo(series.id);
    Fan fan{
        .title = qs(info.label),
        .x = {"Years from the start", Unit::Years},
        .y = {info.measure, info.unit},
        .colour = shown.colour,
        .describePosition = [](size_t month) { return capitalised(monthInWords(static_cast<int>(month))); }};
    for (const auto& [month, summary] : series.byMonth) {
        fan.positions.push_back(month / 12.0);
        fan.summaries.push_back(summary);
    }
    return fan;
}

std::optional<Fan> curveFan(const Shown& shown, int month) {
    Fan fan{.title = View::tr("Yield curve at %1").arg(monthInWords(month)),
            .x = {"Tenor", Unit::Number, {kTenorNames.begin(), kTenorNames.end()}},
            .y = {"Par yield", Unit::Percent},
            .colour = shown.colour,
            .describePosition = [](size_t tenor) { return qs(kTenorNames.at(tenor)); }};
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        const SeriesStatistics* series = shown.result->find(tenorSeries(tenor));
        if (series == nullptr)
            return std::nullopt;
        fan.positions.push_back(static_cast<double>(tenor));
        fan.summaries.push_back(series->byMonth.at(month));
    }
    const Curve start = shown.result->request.simulation.start.curve();
    fan.overlays.push_back({"Start",
                            Exhibit::Trace::Style::Dashed,
                            kNeutralColour,
                            fan.positions,
                            {start.yields.begin(), start.yields.end()}});
    return fan;
}

QString monthInWords(int month) {
    return month % 12 == 0 && month > 0 ? View::tr("year %1").arg(month / 12)
                                        : View::tr("month %1").arg(month);
}

} // namespace plumb
