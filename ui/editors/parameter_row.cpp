#include "ui/editors/parameter_row.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/collapsible_section.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/theme.h"

#include <QComboBox>
#include <QKeyEvent>
#include <QSlider>
#include <QToolButton>

#include <algorithm>
#include <cmath>

namespace plumb {

ParameterRow::ParameterRow(Parameter parameter, Document& document)
    : m_parameter(std::move(parameter)), m_document(document),
      m_label(plainLabel(toQString(m_parameter.label + "  " + m_parameter.symbol).trimmed())),
      m_reset(new QToolButton), m_problem(new ProblemLabel) {
    setObjectName(toQString(m_parameter.key));
    setToolTip(plainTextToolTip(
        tr("%1\nIt takes %2.\nKey: %3")
            .arg(toQString(m_parameter.help), toQString(describeDomain(m_parameter)), objectName())));
    m_problem->setFieldPlace(m_parameter.key);
    m_label->setMinimumWidth(1);
    if (m_parameter.valid)
        addNumberControls();
    if (!m_parameter.choices.empty())
        addChoices();

    m_reset->setObjectName("reset");
    m_reset->setIcon(theme().icon("reset"));
    m_reset->setIconSize({14, 14});
    m_reset->setAutoRaise(true);
    retainSizeWhenHidden(*m_reset);
    connect(m_reset, &QToolButton::clicked, this,
            [this] { m_problem->attempt(m_reset, [&] { set(Value(m_shown.value().preset)); }); });

    // Tab skips any control that joins the row before its focus proxy, so the editor joins first.
    QWidget* const editor = m_field != nullptr ? static_cast<QWidget*>(m_field) : m_choices;
    editor->setParent(this);
    auto* first = makeLayout<QHBoxLayout>({{m_label, 1}, m_reset, editor}, nullptr, 4);
    auto* layout = makeLayout<QVBoxLayout>({first}, this, 1);
    layout->setContentsMargins(0, 2, 0, 2);
    if (m_slider != nullptr) {
        auto* second = makeLayout<QHBoxLayout>({{m_slider, 1}}, nullptr, 8);
        if (m_choices != nullptr)
            second->addWidget(m_choices);
        layout->addLayout(second);
    }
    setFocusProxy(editor);
    if (m_caveat != nullptr)
        layout->addWidget(m_caveat);
    layout->addWidget(m_problem);
}

void ParameterRow::addNumberControls() {
    m_field = new TextField(toQString(m_parameter.label), {}, *m_problem, [this](const std::string& text) {
        set(parseValue(m_parameter, text, m_parameter.unit));
    });
    m_field->setToolTip({});
    m_field->setFixedWidth(fontMetrics().horizontalAdvance("-0.00000000") + 10);

    const double low = toDisplay(m_parameter.slider.low, m_parameter.unit);
    const double high = toDisplay(m_parameter.slider.high, m_parameter.unit);
    m_step = m_parameter.whole ? 1 : std::pow(10, std::floor(std::log10((high - low) / 100) + 1e-9));
    m_slider = new QSlider(Qt::Horizontal);
    m_slider->setAccessibleName(toQString(m_parameter.label));
    m_slider->setRange(qRound(low / m_step), qRound(high / m_step));
    m_slider->setPageStep(std::max(1, (m_slider->maximum() - m_slider->minimum()) / 10));
    m_slider->installEventFilter(this);
    ignoreWheel(m_slider);
    connect(m_slider, &QSlider::valueChanged, this, [this](int steps) {
        const double shownValue = QString::number(steps * m_step, 'g', 10).toDouble();
        m_problem->attempt(m_field, [&] { set(fromDisplay(shownValue, m_parameter.unit), m_gesture); });
    });
}

void ParameterRow::addChoices() {
    m_choices = new QComboBox;
    m_choices->setAccessibleName(toQString(m_parameter.label));
    for (const Choice& choice : m_parameter.choices)
        m_choices->addItem(toQString(choice.label), toQString(choice.word));
    if (m_parameter.valid)
        m_choices->addItem(tr("Own value"));
    if (std::ranges::any_of(m_parameter.choices,
                            [](const Choice& choice) { return !choice.caveat.empty(); })) {
        m_caveat = wrappingLabel("muted");
        m_caveat->setObjectName("caveat");
    }
    ignoreWheel(m_choices);
    connect(m_choices, &QComboBox::activated, this, [this] {
        const QVariant word = m_choices->currentData();
        m_problem->attempt(
            m_choices, [&] { set(word.isValid() ? Value(word.toString().toStdString()) : Value(m_number)); });
        showChoice();
    });
}

void ParameterRow::showChoice() {
    if (m_shown) {
        const auto* word = std::get_if<std::string>(&m_shown->value);
        m_choices->setCurrentIndex(word != nullptr ? m_choices->findData(toQString(*word))
                                                   : m_choices->count() - 1);
    }
    if (const auto index = static_cast<size_t>(m_choices->currentIndex()); m_caveat != nullptr)
        setTextOrHide(*m_caveat,
                      toQString(index < m_parameter.choices.size() ? m_parameter.choices[index].caveat : ""));
}

void ParameterRow::set(const Value& value, int gesture) {
    m_document.edit(
        tr("Change %1").arg(toQString(m_parameter.label)),
        [&](RunRequest& request) { change(request, value); }, gesture);
}

void ParameterRow::change(RunRequest& request, const Value& value) const {
    Values& values = request.simulation().parameters;
    if (values.at(m_parameter.key) == value)
        return;
    setValue(values, m_parameter.key, value);
    restorePresetModel(values, m_parameter.key, request.calibration().values);
}

ParameterRow::FieldValue ParameterRow::read(const Values& resolved) {
    return {request().parameters().at(m_parameter.key), resolved.at(m_parameter.key),
            presetValueOf(m_parameter, request().calibration().values)};
}

bool ParameterRow::hasEffect() const {
    return applies(m_parameter, request().parameters());
}

void ParameterRow::refresh(const Values& resolved) {
    const FieldValue now = read(resolved);
    const bool changed = now.value != now.preset;
    setVisible(hasEffect());
    m_problem->dismiss();
    // There are some two hundred rows, and a drag changes one.
    if (now == m_shown && (m_field == nullptr || !m_field->isModified()))
        return;
    m_shown = now;
    setStyleProperty(*m_label, "changed", changed);
    m_reset->setVisible(changed);
    if (changed)
        m_reset->setToolTip(plainTextToolTip(tr("Changed from the preset. Reset to %1.")
                                                 .arg(toQString(formatValue(m_parameter, now.preset)))));
    m_reset->setAccessibleName(tr("Reset %1").arg(toQString(m_parameter.label)));
    if (m_choices != nullptr)
        showChoice();
    if (m_field == nullptr)
        return;
    m_number = std::get<double>(now.resolved);
    m_slider->setEnabled(!std::isnan(m_number));
    m_field->showValue(std::isnan(m_number) ? QString("–")
                                            : toQString(formatValue(m_number, m_parameter.unit)));
    if (std::isnan(m_number))
        return;
    const QSignalBlocker quiet(m_slider);
    m_slider->setValue(qRound(std::clamp(toDisplay(m_number, m_parameter.unit) / m_step, -1e9, 1e9)));
}

void ParameterRow::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange && m_field != nullptr)
        m_field->setFixedWidth(fontMetrics().horizontalAdvance("-0.00000000") + 10);
}

bool ParameterRow::eventFilter(QObject* /*watched*/, QEvent* event) {
    // A drag, or a key held down, is one undo step.
    if (event->type() == QEvent::MouseButtonPress ||
        (event->type() == QEvent::KeyPress && !static_cast<QKeyEvent*>(event)->isAutoRepeat())) {
        m_gesture = m_document.newGesture();
        m_document.setDragging(true);
    }
    if (event->type() == QEvent::MouseButtonRelease || event->type() == QEvent::FocusOut ||
        event->type() == QEvent::Hide ||
        (event->type() == QEvent::KeyRelease && !static_cast<QKeyEvent*>(event)->isAutoRepeat()))
        m_document.setDragging(false);
    return false;
}

QWidget* groupRows(const std::vector<ParameterRow*>& rows) {
    auto* body = new QWidget;
    QVBoxLayout* const groups = makeLayout<QVBoxLayout>({}, body, 0);
    QVBoxLayout* column = groups;
    std::string group;
    for (size_t place = 0; place < rows.size(); ++place) {
        if (group != rows[place]->group()) {
            group = rows[place]->group();
            auto* contents = new QWidget;
            column = makeLayout<QVBoxLayout>({}, contents, 0);
            // In a long list, only the first groups start expanded.
            groups->addWidget(new CollapsibleSection(
                toQString(group), contents, rows.size() <= 28 || place < 5, CollapsibleSection::Rank::Group));
        }
        column->addWidget(rows[place]);
    }
    return body;
}

void detachAndDeleteLater(QWidget* widget) {
    if (widget == nullptr)
        return;
    widget->setParent(nullptr);
    widget->deleteLater();
}

} // namespace plumb
