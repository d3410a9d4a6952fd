#include "ui/charts/chart.h"

#include "core/text/input_error.h"
#include "ui/charts/ticks.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/clipboard.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/theme.h"

#include <QFrame>
#include <QScrollArea>
#include <QScrollBar>
#include <QTemporaryFile>
#include <QToolTip>
#include <qcustomplot.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace plumb {
namespace {

bool isOnScrollingPage(const QWidget& widget) {
    for (QWidget* around = widget.parentWidget(); around != nullptr; around = around->parentWidget())
        if (const auto* page = qobject_cast<QScrollArea*>(around))
            return page->verticalScrollBar()->maximum() > 0;
    return false;
}

class Canvas : public QCustomPlot {
public:
    using QCustomPlot::QCustomPlot;

private:
    void wheelEvent(QWheelEvent* event) override {
        if (isOnScrollingPage(*this) && !event->modifiers().testFlag(Qt::ControlModifier))
            event->ignore();
        else
            QCustomPlot::wheelEvent(event);
    }

    /// Updates the pixel ratio, since QCustomPlot keeps that of its first monitor and would blur on another.
    void paintEvent(QPaintEvent* event) override {
        if (!qFuzzyCompare(bufferDevicePixelRatio(), devicePixelRatioF())) {
            setBufferDevicePixelRatio(devicePixelRatioF());
            replot(rpQueuedRefresh);
        }
        QCustomPlot::paintEvent(event);
    }
};

QFont scaledFont(QFont font, double factor, QFont::Weight weight = QFont::Normal) {
    font.setPixelSize(qRound(QFontInfo(font).pixelSize() * factor));
    font.setWeight(weight);
    return font;
}

/// Returns the points to draw. During a drag, a long line keeps its first points, where it bends most, and
/// then every fourth.
QVector<double> pointsToDraw(const std::vector<double>& values, bool inMotion) {
    constexpr size_t kLongLine = 240, kFirst = 24, kEvery = 4;
    QVector<double> points;
    for (size_t i = 0; i < values.size(); ++i)
        if (!inMotion || values.size() < kLongLine || i < kFirst || i % kEvery == 0 || i + 1 == values.size())
            points << values[i];
    return points;
}

/// Wraps the text onto a second line if it is wider than `width`, and elides what two lines cannot hold.
QString wrapToTwoLines(const QString& text, const QFontMetrics& metrics, int width) {
    const qsizetype fitting = metrics.elidedText(text, Qt::ElideRight, width).size();
    const qsizetype end = text.lastIndexOf(' ', fitting - 1);
    if (metrics.horizontalAdvance(text) <= width || end <= 0)
        return metrics.elidedText(text, Qt::ElideRight, width);
    return text.left(end) + '\n' + metrics.elidedText(text.mid(end + 1), Qt::ElideRight, width);
}

} // namespace

Chart::Chart(QWidget* parent)
    : QWidget(parent), m_plot(new Canvas(this)), m_title(new QCPTextElement(m_plot)),
      m_focusFrame(new QFrame(this)) {
    m_focusFrame->setProperty("role", "focus");
    m_focusFrame->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_focusFrame->hide();
    makeLayout<QVBoxLayout>({m_plot}, this);
    setFocusPolicy(Qt::StrongFocus);

    m_plot->setFocusProxy(this);
    m_plot->setAutoAddPlottableToLegend(false);
    m_plot->setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    m_plot->axisRect()->setMinimumMargins({10, 6, 18, 4});

    QCPLayoutGrid& grid = *m_plot->plotLayout();
    grid.setRowSpacing(0);
    grid.insertRow(0);
    grid.addElement(0, 0, m_title);
    m_title->setTextFlags(Qt::AlignLeft | Qt::AlignVCenter);
    m_title->setMargins({12, 8, 8, 2});
    // A legend in a row of its own never hides the data.
    auto* legendRow = new QCPLayoutGrid;
    grid.addElement(2, 0, legendRow);
    legendRow->addElement(0, 1, m_plot->legend);
    legendRow->setColumnStretchFactors({1, 0.001});
    legendRow->addElement(0, 2, new QCPLayoutElement(m_plot));
    legendRow->addElement(0, 0, new QCPLayoutElement(m_plot));
    grid.setRowStretchFactors({0.001, 1, 0.001});
    m_plot->legend->setBorderPen(Qt::NoPen);
    m_plot->legend->setBrush(Qt::NoBrush);
    m_plot->legend->setIconSize(16, 12);
    m_plot->legend->setIconTextPadding(5);
    m_plot->legend->setColumnSpacing(8);
    m_plot->legend->setRowSpacing(0);
    m_plot->legend->setMargins({4, 0, 4, 6});

    connect(m_plot, &QCustomPlot::mouseMove, this, [this](QMouseEvent* event) {
        m_zoomed = m_zoomed || event->buttons().testFlag(Qt::LeftButton);
        showReadOut(*event);
    });
    connect(m_plot, &QCustomPlot::mousePress, this,
            [this](QMouseEvent* event) { m_pressPosition = event->pos(); });
    connect(m_plot, &QCustomPlot::mouseRelease, this, [this](QMouseEvent* event) {
        if (event->button() != Qt::LeftButton || (event->pos() - m_pressPosition).manhattanLength() >= 4)
            return;
        if (m_plot->axisRect()->rect().contains(event->pos()))
            emit clicked(m_plot->xAxis->pixelToCoord(event->position().x()),
                         m_plot->yAxis->pixelToCoord(event->position().y()));
        emit activated();
    });
    connect(m_plot, &QCustomPlot::mouseWheel, this, [this] { m_zoomed = true; });
    connect(m_plot, &QCustomPlot::mouseDoubleClick, this, &Chart::resetZoom);
    connect(m_plot, &QCustomPlot::afterLayout, this, &Chart::fitHeight);

    // QCustomPlot would keep a right click to itself.
    m_plot->setAttribute(Qt::WA_NoMousePropagation, false);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    addAction(tr("Copy Chart"), QKeySequence::Copy, this, &Chart::copy)
        ->setShortcutContext(Qt::WidgetShortcut);
    addAction(tr("Save Chart…"), this, &Chart::askAndSave);
    addAction(tr("Reset Zoom"), Qt::Key_0, this, &Chart::resetZoom)->setShortcutContext(Qt::WidgetShortcut);
}

void Chart::begin(const QString& title, const ChartData::Axis& x, const ChartData::Axis& y, bool legend) {
    const Theme::Colors& colors = theme().colors();
    m_sameTitle = title == this->title();
    m_zoomed = m_zoomed && m_sameTitle;
    m_readOut = nullptr;
    // Joining a line's corners and smoothing a band's edge are most of a frame, and unseen in motion.
    m_plot->setPlottingHint(QCP::phFastPolylines, m_inMotion);
    m_plot->setNotAntialiasedElement(QCP::aeFills, m_inMotion);
    m_plot->clearPlottables();
    m_plot->clearItems();
    m_plot->setBackground(colors.surface);
    m_fullTitle = title;
    m_showsLegend = legend;
    m_title->setFont(scaledFont(font(), 1.05, QFont::DemiBold));
    m_title->setTextColor(colors.text);
    m_plot->legend->setFont(scaledFont(font(), 0.9));
    m_plot->legend->setTextColor(colors.text);
    setAccessibleName(title);
    m_xCategories = x.categories;
    m_yCategoryCount = static_cast<int>(y.categories.size());
    styleAxis(*m_plot->xAxis, x);
    styleAxis(*m_plot->yAxis, y);
}

void Chart::styleAxis(QCPAxis& axis, const ChartData::Axis& description) {
    const Theme::Colors& colors = theme().colors();
    axis.setScaleType(description.logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    setTicks(axis, description);
    axis.setLabel(toQString(description.title) +
                  (description.unit == Unit::BasisPoints ? tr(" (bp)") : QString()));
    axis.setLabelFont(scaledFont(font(), 0.9));
    axis.setTickLabelFont(scaledFont(font(), 0.9));
    axis.setLabelColor(colors.muted);
    axis.setTickLabelColor(colors.muted);
    axis.setBasePen(QPen(colors.line));
    axis.setTickPen(QPen(colors.line));
    axis.setTickLength(0, 3);
    axis.setSubTicks(false);
    axis.grid()->setPen(QPen(colors.grid));
    axis.grid()->setZeroLinePen(description.categories.empty() ? QPen(colors.line) : QPen(colors.grid));
}

void Chart::finish(double left, double right, double bottom, double top, ReadOut readOut) {
    m_defaultRanges = QRectF(QPointF(left, bottom), QPointF(right, top));
    m_axesHeld = shouldKeepAxes(m_defaultRanges);
    m_readOut = std::move(readOut);
    fitText();
    if (m_zoomed || m_axesHeld)
        m_plot->replot(QCustomPlot::rpQueuedReplot);
    else
        resetZoom();
}

QRectF Chart::view() const {
    const QCPRange xRange = m_plot->xAxis->range(), yRange = m_plot->yAxis->range();
    return {QPointF(xRange.lower, yRange.lower), QPointF(xRange.upper, yRange.upper)};
}

bool Chart::shouldKeepAxes(const QRectF& defaultRanges) const {
    constexpr double kMinFilled = 0.6;
    const QRectF present = view();
    const double slack = 0.04 * present.height();
    const bool fitsWell = present.adjusted(-1e-9, -slack, 1e-9, slack).contains(defaultRanges) &&
                          defaultRanges.width() > kMinFilled * present.width() &&
                          defaultRanges.height() > kMinFilled * present.height();
    return m_sameTitle && (m_inMotion || (m_axesHeld && fitsWell));
}

void Chart::fitText() {
    m_title->setText(wrapToTwoLines(m_fullTitle, QFontMetrics(m_title->font()), width() - 24));
    const QFontMetrics ticks(m_plot->xAxis->tickLabelFont());
    int longest = 0;
    for (const std::string& category : m_xCategories)
        longest = std::max(longest, ticks.horizontalAdvance(toQString(category)) + 4);
    const int available = (width() - (m_plot->yAxis->rangeReversed() ? longest + 30 : 85)) /
                          std::max(1, static_cast<int>(m_xCategories.size()));
    m_plot->xAxis->setTickLabelRotation(longest <= available             ? 0
                                        : available < 2 * ticks.height() ? -90
                                                                         : -25);

    QCPLegend& legend = *m_plot->legend;
    std::vector<int> widths;
    for (int i = 0; i < legend.itemCount(); ++i)
        if (const QCPLayoutElement* item = legend.item(i))
            widths.push_back(item->minimumOuterSizeHint().width() + legend.columnSpacing());
    const auto widthIn = [&](size_t columns) {
        std::vector<int> widest(columns);
        for (size_t i = 0; i < widths.size(); ++i)
            widest[i % columns] = std::max(widest[i % columns], widths[i]);
        return std::accumulate(widest.begin(), widest.end(), 0);
    };
    size_t columns = std::max<size_t>(1, widths.size());
    while (columns > 1 && widthIn(columns) > width() - 16)
        --columns;
    legend.setWrap(static_cast<int>(columns));
    legend.setFillOrder(QCPLayoutGrid::foColumnsFirst, true);
    legend.setVisible(!widths.empty());
}

void Chart::fitHeight() {
    constexpr int kMinSteps = 4;
    QCPAxis& yAxis = *m_plot->yAxis;
    const QFontMetrics metrics(yAxis.tickLabelFont());
    if (limitTicks(yAxis, m_plot->axisRect()->height() / metrics.height()))
        for (const auto phase :
             {QCPLayoutElement::upPreparation, QCPLayoutElement::upMargins, QCPLayoutElement::upLayout})
            m_plot->plotLayout()->update(phase);

    // The axis's title may overhang the plot a little.
    const int plot =
        std::max({kMinSteps * metrics.height(), m_yCategoryCount * (yAxis.tickLabelFont().pixelSize() + 1),
                  metrics.horizontalAdvance(yAxis.label()) - metrics.height()});
    const int around =
        m_plot->plotLayout()->minimumOuterSizeHint().height() - m_plot->axisRect()->minimumSize().height();
    if (std::exchange(m_minHeight, around + plot) != around + plot)
        updateGeometry();
}

QCPGraph* Chart::addLine(const QString& name, const QPen& pen, const std::vector<double>& x,
                         const std::vector<double>& y) {
    QCPGraph* graph = m_plot->addGraph();
    graph->setData(pointsToDraw(x, m_inMotion), pointsToDraw(y, m_inMotion), true);
    graph->setPen(pen);
    graph->setName(name);
    graph->setAdaptiveSampling(false);
    addToLegend(*graph);
    return graph;
}

void Chart::addToLegend(QCPAbstractPlottable& plottable) {
    for (int i = 0; i < m_plot->plottableCount(); ++i)
        if (m_plot->plottable(i) != &plottable && m_plot->plottable(i)->name() == plottable.name())
            return;
    if (m_showsLegend && !plottable.name().isEmpty())
        plottable.addToLegend();
}

void Chart::addBand(const QString& name, const QColor& color, const std::vector<double>& x,
                    const std::vector<double>& low, const std::vector<double>& high) {
    QCPGraph* lower = addLine({}, Qt::NoPen, x, low);
    QCPGraph* upper = addLine(name, Qt::NoPen, x, high);
    upper->setBrush(color);
    upper->setChannelFillGraph(lower);
}

void Chart::showReadOut(const QMouseEvent& event) {
    const bool inside = m_plot->axisRect()->rect().contains(event.pos()) && event.buttons() == Qt::NoButton;
    const QString text = inside ? readOut(m_plot->xAxis->pixelToCoord(event.position().x()),
                                          m_plot->yAxis->pixelToCoord(event.position().y()))
                                : QString();
    if (text.isEmpty())
        QToolTip::hideText();
    else
        QToolTip::showText(event.globalPosition().toPoint(),
                           "<p style='white-space:pre'>" + text.toHtmlEscaped() + "</p>", m_plot);
}

void Chart::zoom(double factor) {
    m_zoomed = true;
    m_plot->xAxis->scaleRange(factor);
    m_plot->yAxis->scaleRange(factor);
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

void Chart::resetZoom() {
    m_zoomed = false;
    m_axesHeld = false;
    m_plot->xAxis->setRange(m_defaultRanges.left(), m_defaultRanges.right());
    m_plot->yAxis->setRange(m_defaultRanges.top(), m_defaultRanges.bottom());
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

void Chart::keyPressEvent(QKeyEvent* event) {
    const auto pan = [this](QCPAxis* axis, double share) {
        // QCustomPlot multiplies a logarithmic range by the amount, and adds it to a linear one.
        const QCPRange range = axis->range();
        axis->moveRange(axis->scaleType() == QCPAxis::stLogarithmic
                            ? std::pow(range.upper / range.lower, share)
                            : share * range.size());
        zoom(1);
    };
    switch (event->key()) {
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        return zoom(0.8);
    case Qt::Key_Return:
    case Qt::Key_Enter:
        return emit activated();
    case Qt::Key_Minus:
        return zoom(1.25);
    case Qt::Key_Left:
    case Qt::Key_Right:
        return pan(m_plot->xAxis, event->key() == Qt::Key_Left ? -0.1 : 0.1);
    case Qt::Key_Down:
    case Qt::Key_Up:
        return pan(m_plot->yAxis, event->key() == Qt::Key_Down ? -0.1 : 0.1);
    default:
        QWidget::keyPressEvent(event);
    }
}

void Chart::resizeEvent(QResizeEvent* /*event*/) {
    m_focusFrame->setGeometry(rect());
    fitText();
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

void Chart::focusInEvent(QFocusEvent* event) {
    if (event->reason() == Qt::TabFocusReason || event->reason() == Qt::BacktabFocusReason)
        m_focusFrame->show();
}

void Chart::focusOutEvent(QFocusEvent* /*event*/) {
    m_focusFrame->hide();
}

QImage Chart::renderImage(QSize size) {
    resize(size);
    m_plot->resize(size);
    fitText();
    return m_plot->toPixmap(size.width(), size.height(), 2.5).toImage();
}

void Chart::copy() {
    constexpr double scale = 2;
    copyPicture(m_plot->toPixmap(0, 0, scale).toImage(), scale);
}

void Chart::save(const QString& file) {
    // The chart is drawn to a temporary file first, so that a failure leaves the user's file as it was.
    QTemporaryFile drawn;
    const bool pdf = file.endsWith(".pdf", Qt::CaseInsensitive);
    if (!drawn.open() ||
        !(pdf ? m_plot->savePdf(drawn.fileName(), 0, 0, QCP::epNoCosmetic, "Plumbline", title())
              : m_plot->savePng(drawn.fileName(), 0, 0, 2)))
        throw InputError(ErrorCode::WriteFailed, file.toStdString(),
                         "the chart could not be drawn. Check that the disk has room.");
    writeTextFile(toPath(file), drawn.readAll().toStdString());
}

void Chart::askAndSave() {
    const QString file = askSaveFileName(this, tr("Save Chart"), "chart",
                                         {tr("PNG image (*.png)"), tr("PDF document (*.pdf)")});
    if (!file.isEmpty())
        runAndShowErrors(this, [&] { save(file); });
}

std::vector<double> toDisplayUnits(std::vector<double> values, Unit unit) {
    const double factor = toDisplay(1, unit);
    for (double& value : values)
        value *= factor;
    return values;
}

void AxisExtent::add(double value) {
    if (m_logarithmic)
        value = std::log(value);
    if (std::isfinite(value)) {
        m_low = std::min(m_low, value);
        m_high = std::max(m_high, value);
    }
}

void AxisExtent::add(const std::vector<double>& values) {
    for (const double value : values)
        add(value);
}

double AxisExtent::width() const {
    return m_high - m_low > 1e-9 ? m_high - m_low : std::max(1.0, std::abs(m_high));
}

double AxisExtent::low(double padding) const {
    return fromScale(m_low <= m_high ? m_low - padding * width() : 0);
}

double AxisExtent::high(double padding) const {
    return fromScale(m_low <= m_high ? m_high + padding * width() : 1);
}

} // namespace plumb
