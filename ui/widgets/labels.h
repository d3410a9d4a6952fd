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

void setTextOrHide(QLabel& label, const QString& text);

/// Replaces a leading parameter key, as in "rates.tau1: ...", with its label, or else capitalizes `message`.
QString withParameterLabel(const QString& message);

/// Sets a property that the style sheet selects on, and restyles the widget if the value changed.
void setStyleProperty(QWidget& widget, const char* name, const QVariant& value);

/// Explains a rejected edit beside the field that it came from. The label is hidden while there is no error.
class ProblemLabel : public QLabel {
    Q_OBJECT

public:
    ProblemLabel();

    /// Clears any error, runs `edit` and returns whether it succeeded. Shows an InputError and marks `field`.
    bool attempt(QWidget* field, const std::function<void()>& edit);
    void dismiss();

    /// Sets the InputError::place() that refers to the field itself, which messages then leave out.
    void setFieldPlace(std::string place) { m_fieldPlace = std::move(place); }

private:
    QWidget* m_field = nullptr;
    std::string m_fieldPlace;
};

} // namespace plumb
