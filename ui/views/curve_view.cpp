#include "ui/views/curve_view.h"

#include "ui/views/fans.h"
#include "ui/widgets/labels.h"

#include <QSlider>
#include <QSpinBox>
#include <QVBoxLayout>

namespace plumb {

CurveView::CurveView() : m_month(new QSpinBox), m_slider(new QSlider(Qt::Horizontal)), m_chart(new FanChart) {
    m_month->setAccessibleName(tr("Month"));
    m_month->setKeyboardTracking(false);
    m_slider->setAccessibleName(tr("Month"));
    m_slider->setPageStep(12);
    QBoxLayout& controls = addControls();
    controls.addWidget(plainLabel(tr("Month")));
    controls.addWidget(m_month);
    controls.addWidget(m_slider, 1);
    body().addWidget(m_chart, 1);
    const auto choose = [this](int month) {
        m_wanted = month;
        redraw();
    };
    connect(m_month, &QSpinBox::valueChanged, this, choose);
    connect(m_slider, &QSlider::valueChanged, this, choose);
}

QString CurveView::draw() {
    const int months = result().request.simulation.months;
    const int month = std::min(m_wanted, months);
    const QSignalBlocker quietBox(m_month);
    const QSignalBlocker quietSlider(m_slider);
    m_month->setRange(0, months);
    m_month->setValue(month);
    m_slider->setRange(0, months);
    m_slider->setValue(month);
    const auto fan = curveFan(shown(), month);
    if (!fan)
        return someSeriesOnly();
    m_chart->draw(*fan);
    return {};
}

} // namespace plumb
