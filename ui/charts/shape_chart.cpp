#include "ui/charts/shape_chart.h"

#include "ui/charts/theme.h"
#include "ui/document/qt_text.h"

#include <qcustomplot.h>

namespace plumb {
namespace {

/// Ticks for the years, and one more under history's column.
class YearsThenHistory : public QCPAxisTickerText {
public:
    YearsThenHistory(double years, double history) {
        const int step = years > 50 ? 20 : years > 12 ? 5 : years > 6 ? 2 : 1;
        for (int year = 0; year <= years; year += step)
            addTick(year, QString::number(year));
        addTick(history, ShapeChart::tr("History"));
    }
};

QString readOutOf(const QString& heading, const ShapeShares& shares) {
    QStringList lines{heading};
    for (size_t shape = 0; shape < kShapeNames.size(); ++shape)
        lines << capitalised(qs(kShapeNames.at(shape))) + '\t' +
                     qs(formatFixed(shares.shapes.at(shape), Unit::Percent, 1));
    return lines.join('\n');
}

} // namespace

void ShapeChart::draw(const std::map<int, ShapeShares>& byMonth, const ShapeShares& history) {
    begin(tr("Yield-curve shapes"), {"Years from the start", Unit::Years},
          {"Share of curves", Unit::Percent});
    const double years = byMonth.rbegin()->first / 12.0;
    const std::vector<double> column{1.05 * years, 1.16 * years};
    plot().xAxis->setTicker(QSharedPointer<YearsThenHistory>::create(years, (column[0] + column[1]) / 2));
    plot().xAxis->grid()->setPen(Qt::NoPen);

    std::vector<double> x;
    x.reserve(byMonth.size());
    for (const auto& month : byMonth)
        x.push_back(month.first / 12.0);
    std::vector<double> below(x.size());
    double historyBelow = 0;
    // The rarer shapes go at the bottom, where the axis measures them.
    for (const auto& [shape, hue] :
         {std::pair(Inverted, 4), {Flat, 1}, {Humped, 2}, {Valley, 3}, {Normal, kNeutralColour}}) {
        std::vector<double> above = below;
        auto top = above.begin();
        for (const auto& month : byMonth)
            *top++ += 100 * month.second.shapes.at(shape);
        const QColor colour = theme().tint(theme().hue(hue), shape == Normal ? 0.22 : 0.85);
        addBand(capitalised(qs(kShapeNames.at(shape))), colour, x, below, above);
        const double historyAbove = historyBelow + 100 * history.shapes.at(shape);
        addBand({}, colour, column, {historyBelow, historyBelow}, {historyAbove, historyAbove});
        below = std::move(above);
        historyBelow = historyAbove;
    }
    finish(0, column[1], 0, 100, [byMonth, history, column](double at, double) {
        const auto month = byMonth.find(qRound(12 * at));
        if (month != byMonth.end())
            return readOutOf(tr("Month %1").arg(month->first), month->second);
        return at >= column[0] && at <= column[1] ? readOutOf(tr("History"), history) : QString();
    });
}

} // namespace plumb
