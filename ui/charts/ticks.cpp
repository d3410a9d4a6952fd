#include "ui/charts/ticks.h"

#include "ui/document/qt_text.h"

#include <QLocale>
#include <qcustomplot.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace plumb {
namespace {

class UnitTicker : public QCPAxisTicker {
public:
    explicit UnitTicker(Unit unit) : m_unit(unit) {
        setTickCount(6);
        setTickStepStrategy(tssReadability);
    }

    /// Returns whether the limit changed.
    bool setMaxSteps(int steps) {
        const int limit = std::clamp(steps, 2, kDefaultMaxSteps);
        return std::exchange(m_maxSteps, limit) != limit;
    }

    int maxSteps() const { return m_maxSteps; }

private:
    static constexpr int kDefaultMaxSteps = 10;

    /// Returns the length of the axis in data units, measured at the scale where equal steps lie closest.
    virtual double effectiveLength(const QCPRange& range) const { return range.size(); }

    double getTickStep(const QCPRange& range) override {
        double magnitude = 1;
        const double mantissa = getMantissa(range.size() / tickCount(), &magnitude);
        const double preferred = pickClosest(mantissa, {1, 2, 5, 10});
        for (const double step : {1, 2, 5, 10, 20})
            if (step >= preferred && effectiveLength(range) <= m_maxSteps * step * magnitude)
                return step * magnitude;
        return 50 * magnitude;
    }

    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/,
                         int /*precision*/) override {
        const QString number = QString::number(std::abs(tick) < 1e-12 ? 0 : tick, 'g', 8).replace('-', u'−');
        return m_unit == Unit::Percent ? number + '%' : number;
    }

    Unit m_unit;
    int m_maxSteps = kDefaultMaxSteps;
};

/// Places ticks at 1, 2 and 5 times the powers of ten, or at round numbers if the range is narrow.
class LogTicker : public UnitTicker {
public:
    using UnitTicker::UnitTicker;

private:
    double effectiveLength(const QCPRange& range) const override {
        return range.upper * std::log(range.upper / range.lower);
    }

    QVector<double> createTickVector(double step, const QCPRange& range) override {
        const double decades = std::log10(range.upper / range.lower);
        if (decades < 0.7)
            return UnitTicker::createTickVector(step, range);
        QVector<double> ticks;
        const int stride = static_cast<int>(decades / std::min(8, maxSteps())) + 1;
        const bool roomForDoublings = decades <= maxSteps() * std::log10(2);
        for (auto power = static_cast<int>(std::floor(std::log10(range.lower)));
             power <= std::log10(range.upper); power += stride)
            for (const int digit : {1, 2, 5})
                if (digit == 1 || roomForDoublings)
                    ticks << digit * std::pow(10, power);
        return ticks;
    }
};

} // namespace

void setTicks(QCPAxis& axis, const ChartData::Axis& description) {
    const auto before = axis.ticker().dynamicCast<UnitTicker>();
    if (description.logarithmic) {
        axis.setTicker(QSharedPointer<LogTicker>::create(description.unit));
    } else if (description.categories.empty() && description.ticks.empty()) {
        axis.setTicker(QSharedPointer<UnitTicker>::create(description.unit));
    } else {
        const auto ticker = QSharedPointer<QCPAxisTickerText>::create();
        for (size_t i = 0; i < description.categories.size(); ++i)
            ticker->addTick(static_cast<double>(i), toQString(description.categories[i]));
        for (const auto& [at, label] : description.ticks)
            ticker->addTick(at, toQString(label));
        axis.setTicker(ticker);
    }
    // The old limit is kept, because otherwise a short chart would be laid out twice in every frame of a
    // drag.
    if (before)
        limitTicks(axis, before->maxSteps());
}

bool limitTicks(QCPAxis& axis, int maxSteps) {
    const auto ticker = axis.ticker().dynamicCast<UnitTicker>();
    return ticker && ticker->setMaxSteps(maxSteps);
}

} // namespace plumb
