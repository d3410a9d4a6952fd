#include "ui/widgets/labels.h"

#include "core/models/model.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"

#include <QPainter>
#include <QStyle>

namespace plumb {
namespace {

/// Returns the label of the parameter whose key is `place`, or else `place` with a capital letter.
QString placeLabel(const std::string& place) {
    for (const Model& model : allModels())
        for (const Parameter& parameter : model.parameters)
            if (parameter.key == place)
                return toQString(fullLabel(parameter));
    return toQString(capitalized(place));
}

class ElidingLabel : public QLabel {
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        style()->drawItemText(&painter, contentsRect(), static_cast<int>(alignment()), palette(), isEnabled(),
                              fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width()),
                              foregroundRole());
    }
};

} // namespace

QLabel* plainLabel(const QString& text, const char* role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setProperty("role", role);
    return label;
}

QLabel* wrappingLabel(const char* role, const QString& text) {
    QLabel* label = plainLabel(text, role);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

QLabel* elidingLabel(const char* role) {
    QLabel* label = new ElidingLabel;
    label->setTextFormat(Qt::PlainText);
    label->setProperty("role", role);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

void setTextOrHide(QLabel& label, const QString& text) {
    label.setText(text);
    label.setVisible(!text.isEmpty());
}

QString withParameterLabel(const QString& message) {
    const QString place = message.section(": ", 0, 0);
    return placeLabel(place.toStdString()) + message.mid(place.size());
}

void setStyleProperty(QWidget& widget, const char* name, const QVariant& value) {
    if (widget.property(name) == value)
        return;
    widget.setProperty(name, value);
    widget.style()->unpolish(&widget);
    widget.style()->polish(&widget);
}

ProblemLabel::ProblemLabel() {
    setObjectName("problem");
    setProperty("role", "problem");
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setMinimumWidth(1);
    hide();
}

bool ProblemLabel::attempt(QWidget* field, const std::function<void()>& edit) {
    dismiss();
    try {
        edit();
        return true;
    } catch (const InputError& error) {
        const bool isAboutField = error.place().empty() || error.place() == m_fieldPlace;
        setText(isAboutField ? toQString(capitalized(error.cause()))
                             : placeLabel(error.place()) + ": " + toQString(error.cause()));
        show();
        m_field = field;
        setStyleProperty(*field, "invalid", true);
        return false;
    }
}

void ProblemLabel::dismiss() {
    hide();
    clear();
    if (m_field != nullptr)
        setStyleProperty(*m_field, "invalid", false);
    m_field = nullptr;
}

} // namespace plumb
