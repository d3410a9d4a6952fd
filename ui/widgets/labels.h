// Labels that never interpret their text as markup, including one that reports invalid input.
#pragma once

#include <QLabel>

#include <functional>

namespace plumb {

/// Returns a new plain-text label. `role` selects a style: "muted", "strong", "title", "problem" and so on.
QLabel* plainLabel(const QString& text = {}, const char* role = nullptr);
/// Returns a new plain-text label that wraps its text and lets the user select it.
QLabel* wrappingLabel(const char* role = nullptr, const QString& text = {});
/// Returns a new plain-text label that takes the remaining width and elides text that does not fit.
QLabel* elidingLabel(const char* role = nullptr);

/// Sets the label's text, and hides the label if the text is empty.
void setTextOrHide(QLabel& label, const QString& text);

/// Returns `message` with a leading parameter key, as in "rates.tau1: ...", replaced by the parameter's
/// label.
QString withParameterLabel(const QString& message);

/// Sets a property that the style sheet selects on, and restyles the widget if the value changed.
void setStyleProperty(QWidget& widget, const char* name, const QVariant& value);

/// Explains a rejected edit beside the field that it came from. The label is hidden while there is no error.
class ProblemLabel : public QLabel {
    Q_OBJECT

public:
    ProblemLabel();

    /// Runs `edit` and returns true. If it throws InputError, shows the message, marks `field` and returns
    /// false.
    bool attempt(QWidget* field, const std::function<void()>& edit);
    void dismiss();

    /// Names the InputError place that means the field itself, and is therefore left out of messages.
    void setFieldPlace(std::string place) { m_fieldPlace = std::move(place); }

private:
    QWidget* m_field = nullptr;
    std::string m_fieldPlace;
};

} // namespace plumb
