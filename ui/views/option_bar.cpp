#include "ui/views/option_bar.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

#include <QAbstractItemView>
#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QSlider>
#include <QSpinBox>

#include <algorithm>

namespace plumb {
namespace {

void showOption(const StudyOption& option, QWidget& control) {
    const QSignalBlocker quiet(control);
    if (auto* box = qobject_cast<QComboBox*>(&control)) {
        QStringList offered;
        for (const Choice& choice : option.choices)
            offered << toQString(choice.word) + toQString(choice.label);
        if (box->property("offered") != offered) {
            box->setProperty("offered", offered);
            box->clear();
            for (const Choice& choice : option.choices)
                box->addItem(toQString(choice.label), toQString(choice.word));
            box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + 24);
        }
        box->setCurrentIndex(box->findData(toQString(option.value)));
    } else if (auto* check = qobject_cast<QCheckBox*>(&control)) {
        check->setChecked(option.value == "1");
    } else if (auto* field = qobject_cast<QLineEdit*>(&control)) {
        if (!field->isModified())
            field->setText(toQString(option.value));
    } else {
        auto* spin = control.findChild<QSpinBox*>();
        const QSignalBlocker quietSpin(spin);
        spin->setRange(option.low, option.high);
        spin->setValue(std::stoi(option.value));
        if (auto* slider = control.findChild<QSlider*>()) {
            const QSignalBlocker quietSlider(slider);
            slider->setRange(option.low, option.high);
            slider->setValue(spin->value());
        }
    }
}

} // namespace

OptionBar::OptionBar() {
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);
    makeLayout<QHBoxLayout>({}, this, 10);
}

void OptionBar::choose(const ChosenOptions& choices) {
    for (const auto& [key, value] : choices)
        m_chosen[key] = value;
    emit changed();
}

QWidget* OptionBar::createControl(const StudyOption& option) {
    const auto chooseText = [this, key = option.key](const QString& value) {
        choose({{key, value.toStdString()}});
    };
    if (option.kind == StudyOption::Kind::Choice) {
        auto* box = new QComboBox;
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        box->setMaxVisibleItems(30);
        box->setMinimumWidth(120);
        // The list shows long titles whole, where the box has no room for them.
        box->view()->setTextElideMode(Qt::ElideNone);
        connect(box, &QComboBox::currentIndexChanged, this,
                [=] { chooseText(box->currentData().toString()); });
        return box;
    }
    if (option.kind == StudyOption::Kind::Flag) {
        auto* check = new QCheckBox(toQString(option.label));
        connect(check, &QCheckBox::toggled, this, [=](bool on) { chooseText(on ? "1" : "0"); });
        return check;
    }
    if (option.kind == StudyOption::Kind::Text) {
        auto* field = new QLineEdit;
        field->setFixedWidth(fontMetrics().horizontalAdvance("2000-00-00") + 24);
        connect(field, &QLineEdit::editingFinished, this, [=] {
            field->setModified(false);
            chooseText(field->text().trimmed());
        });
        return field;
    }
    const auto chooseNumber = [=](int number) { chooseText(QString::number(number)); };
    auto* both = new QWidget;
    auto* row = makeLayout<QHBoxLayout>({}, both);
    auto* spin = new QSpinBox;
    spin->setKeyboardTracking(false);
    spin->setAccessibleName(toQString(option.label));
    connect(spin, &QSpinBox::valueChanged, this, chooseNumber);
    row->addWidget(spin);
    if (option.kind == StudyOption::Kind::Slider) {
        auto* slider = new QSlider(Qt::Horizontal);
        slider->setAccessibleName(toQString(option.label));
        slider->setPageStep(12);
        slider->setMinimumWidth(320);
        connect(slider, &QSlider::valueChanged, this, chooseNumber);
        row->addWidget(slider);
    }
    return both;
}

void OptionBar::offer(const std::vector<StudyOption>& options) {
    // Controls are kept as far as they match, since one of them may have the focus or be in a drag.
    size_t kept = 0;
    while (kept < std::min(m_keys.size(), options.size()) && m_keys[kept] == options[kept].key)
        ++kept;
    for (; m_keys.size() > kept; m_keys.pop_back(), m_controls.pop_back()) {
        QWidget* const labelled = m_controls.back()->parentWidget();
        labelled->setParent(nullptr);
        labelled->deleteLater();
    }
    for (const StudyOption& option : std::span(options).subspan(kept)) {
        QWidget* control = m_controls.emplace_back(createControl(option));
        m_keys.push_back(option.key);
        control->setObjectName(toQString(option.key));
        control->setAccessibleName(toQString(option.label));
        control->setToolTip(plainTextToolTip(toQString(option.help.empty() ? option.label : option.help)));
        auto* labelled = new QWidget;
        auto* row = makeLayout<QHBoxLayout>({}, labelled);
        if (option.kind != StudyOption::Kind::Choice && option.kind != StudyOption::Kind::Flag)
            row->addWidget(plainLabel(toQString(option.label)));
        row->addWidget(control);
        layout()->addWidget(labelled);
    }
    for (size_t i = 0; i < options.size(); ++i)
        showOption(options[i], *m_controls[i]);
    setVisible(!options.empty());
}

} // namespace plumb
