#pragma once

#include "core/stats/chart_data.h"

#include <QFocusEvent>
#include <QImage>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QResizeEvent>
#include <QWidget>

#include <cmath>

class QCustomPlot;
class QCPAbstractPlottable;
class QCPAxis;
class QCPGraph;
class QCPTextElement;

namespace plumb {

/// What every chart has: the theme, a title, a legend, a hover read-out, zoom, copy and save.
class Chart : public QWidget {
    Q_OBJECT

public:
    explicit Chart(QWidget* parent = nullptr);

    QString title() const;
    /// In motion, new contents under the same title keep the axes, and are drawn more roughly. Afterwards the
    /// axes stay for as long as the contents fit them well.
    void setInMotion(bool inMotion) { m_inMotion = inMotion; }
    /// What the axes span, in their units.
    QRectF view() const;
    /// As PNG or PDF, by the file's ending. Throws InputError.
    void save(const QString& file);
    void copy();
    /// Laid out for this size, with enough dots to print.
    QImage picture(QSize size);
    /// The text that hovering at a point shows, in the units of the axes.
    QString readOut(double x, double y) const { return m_readOut ? m_readOut(x, y) : QString(); }

    /// High enough that no label lies over another.
    QSize minimumSizeHint() const override;

signals:
    /// In the units of the axes.
    void clicked(double x, double y);
    /// By a click anywhere on it, or by Enter.
    void activated();

protected:
    using ReadOut = std::function<QString(double x, double y)>;

    QCustomPlot& plot() { return *m_plot; }
    /// Empties the chart for new contents. Values are then plotted in the units that the axes show.
    void begin(const QString& title, const ChartData::Axis& x, const ChartData::Axis& y, bool legend = true);
    /// Unless it has no name, or one that is there already.
    void addToLegend(QCPAbstractPlottable& plottable);
    /// Sets the whole view, which replaces the user's zoom unless the title is as before, and repaints.
    void finish(double left, double right, double bottom, double top, ReadOut readOut);

    /// Without a name, it stays out of the legend.
    QCPGraph* addLine(const QString& name, const QPen& pen, const std::vector<double>& x,
                      const std::vector<double>& y);
    /// An opaque area between two lines.
    void addBand(const QString& name, const QColor& colour, const std::vector<double>& x,
                 const std::vector<double>& low, const std::vector<double>& high);

    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void styleAxis(QCPAxis& axis, const ChartData::Axis& description);
    /// Shortens the title, turns the labels and wraps the legend to suit the width.
    void fitText();
    /// Once the plot is laid out, thins the ticks to suit its height, and finds the least height that would
    /// do.
    void fitHeight();
    /// Whether the axes may stay as they are, for contents that would choose these.
    bool keepsAxesFor(const QRectF& home) const;
    void showReadOut(const QMouseEvent& event);
    void zoom(double factor);
    void resetZoom();
    void askAndSave();

    QCustomPlot* m_plot;
    QCPTextElement* m_title;
    QWidget* m_focusFrame;
    ReadOut m_readOut;
    QString m_fullTitle;
    std::vector<std::string> m_categories;
    /// The categories that run down the chart.
    int m_rows = 0;
    int m_leastHeight = 150;
    bool m_legendWanted = true;
    QPoint m_pressed;
    QRectF m_home;
    bool m_zoomed = false;
    bool m_sameTitle = false;
    bool m_inMotion = false;
    /// Whether the axes are still those that a drag held.
    bool m_kept = false;
};

/// Values in the unit that an axis shows.
std::vector<double> shown(std::vector<double> values, Unit unit);

/// The smallest range that holds all that it is given, with some room.
class Extent {
public:
    explicit Extent(bool logarithmic = false) : m_logarithmic(logarithmic) {}

    void add(double value);
    void add(const std::vector<double>& values);
    double low(double padding = 0.05) const;
    double high(double padding = 0.05) const;

private:
    double width() const;
    double unscaled(double value) const { return m_logarithmic ? std::exp(value) : value; }

    bool m_logarithmic;

    double m_low = kInfinity;
    double m_high = -kInfinity;
};

} // namespace plumb
