// The base class of all charts, and the calculation of their axis ranges.
#pragma once

#include "core/stats/chart_data.h"

#include <QImage>
#include <QWidget>

#include <cmath>

class QCustomPlot;
class QCPAbstractPlottable;
class QCPAxis;
class QCPGraph;
class QCPTextElement;

namespace plumb {

/// Provides what every chart has: the theme, a title, a legend, a hover tooltip, zoom, copy and save.
class Chart : public QWidget {
    Q_OBJECT

public:
    explicit Chart(QWidget* parent = nullptr);

    QString title() const { return m_fullTitle; }
    /// While a slider is dragged, new contents under the same title keep the axes and are drawn more
    /// coarsely. Afterward the axes stay for as long as the contents fit them well.
    void setInMotion(bool inMotion) { m_inMotion = inMotion; }
    /// Returns the axis ranges in display units. The rectangle's top() is the lower y value.
    QRectF view() const;
    /// Writes the chart as PDF if `file` ends in .pdf, and otherwise as PNG. Throws InputError on failure.
    void save(const QString& file);
    /// Copies the chart to the clipboard as an image.
    void copy();
    /// Resizes the chart to `size` and renders it at 2.5 times that resolution, for printing.
    QImage renderImage(QSize size);
    /// Returns the tooltip text for a point in display units, or an empty string if it has none.
    QString readOut(double x, double y) const { return m_readOut ? m_readOut(x, y) : QString(); }

    /// Returns a size that is tall enough for no labels to overlap.
    QSize minimumSizeHint() const override { return {200, m_minHeight}; }

signals:
    /// Emitted for a left click within the axes, with the position in display units.
    void clicked(double x, double y);
    /// Emitted for a left click anywhere on the chart, and for the Enter key.
    void activated();

protected:
    using ReadOut = std::function<QString(double x, double y)>;

    QCustomPlot& plot() { return *m_plot; }
    /// Clears the chart and sets up its axes. Plot the values in display units, and then call finish().
    void begin(const QString& title, const ChartData::Axis& x, const ChartData::Axis& y, bool legend = true);
    /// Adds a legend entry, unless the plottable has no name or another one has the same name.
    void addToLegend(QCPAbstractPlottable& plottable);
    /// Sets the default ranges and the tooltip, and repaints. The user's zoom stays if the title is the same.
    void finish(double left, double right, double bottom, double top, ReadOut readOut);

    /// Adds a line, which the plot owns. `x` must be ascending. An empty name keeps it out of the legend.
    QCPGraph* addLine(const QString& name, const QPen& pen, const std::vector<double>& x,
                      const std::vector<double>& y);
    /// Adds an opaque area between the lines `low` and `high`.
    void addBand(const QString& name, const QColor& color, const std::vector<double>& x,
                 const std::vector<double>& low, const std::vector<double>& high);

    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    /// Sets the axis's scale, ticks, title, fonts and colors, but not its range.
    void styleAxis(QCPAxis& axis, const ChartData::Axis& description);
    /// Shortens the title, rotates the tick labels and wraps the legend to fit the width.
    void fitText();
    /// Thins the ticks to fit the height, and updates the minimum height. The plot must be laid out.
    void fitHeight();
    /// Returns whether the axes should stay as they are for new contents with these default ranges.
    bool shouldKeepAxes(const QRectF& defaultRanges) const;
    void showReadOut(const QMouseEvent& event);
    void zoom(double factor);
    void resetZoom();
    void askAndSave();

    QCustomPlot* m_plot;
    QCPTextElement* m_title;
    QWidget* m_focusFrame;
    ReadOut m_readOut;
    QString m_fullTitle;
    std::vector<std::string> m_xCategories;
    int m_yCategoryCount = 0;
    int m_minHeight = 150;
    bool m_showsLegend = true;
    QPoint m_pressPosition;
    QRectF m_defaultRanges;
    bool m_zoomed = false;
    bool m_sameTitle = false;
    bool m_inMotion = false;
    /// True while the axes still have the ranges that were held during a drag.
    bool m_axesHeld = false;
};

/// Converts values to the display unit of an axis, such as 0.05 to 5 for percent.
std::vector<double> toDisplayUnits(std::vector<double> values, Unit unit);

/// Accumulates the smallest range that holds all finite values added (only positive ones, if logarithmic).
class AxisExtent {
public:
    explicit AxisExtent(bool logarithmic = false) : m_logarithmic(logarithmic) {}

    void add(double value);
    void add(const std::vector<double>& values);
    /// Returns the lower end, less the fraction `padding` of the width. An empty linear range is 0 to 1.
    double low(double padding = 0.05) const;
    double high(double padding = 0.05) const;

private:
    double width() const;
    double fromScale(double value) const { return m_logarithmic ? std::exp(value) : value; }

    bool m_logarithmic;
    double m_low = kInfinity;
    double m_high = -kInfinity;
};

} // namespace plumb
