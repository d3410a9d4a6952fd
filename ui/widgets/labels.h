#pragma once

#include <QLabel>

#include <functional>

namespace plumb {

/// A label that never takes its text for markup. The style sheet knows the roles "muted", "heading",
/// "title" and "problem".
QLabel* plainLabel(const QString& text = {}, const char* role = nullptr);
QLabel* wrappingLabel(const char* role = nullptr);
/// Takes the room that is left, and ends in an ellipsis where that is too little.
QLabel* elidingLabel(const char* role = nullptr);

/// A message that starts with a parameter's key, with its label in place of that.
QString withPlaceInWords(const QString& message);

/// Sets a property that the style sheet selects on.
void setStyleProperty(QWidget& widget, const char* name, const QVariant& value);

/// Explains a refused edit, beside the field that it came from. Hidden when there is nothing to say.
class ProblemLabel : public QLabel {
    Q_OBJECT

public:
    ProblemLabel();

    /// Runs the edit. If it throws InputError, shows why and marks `field`. Returns whether it went through.
    bool attempt(QWidget* field, const std::function<void()>& edit);
    void dismiss();

    /// An error placed at this is the field's own, and needs no place in its message.
    void setOwnPlace(std::string place) { m_ownPlace = std::move(place); }

private:
    QWidget* m_field = nullptr;
    std::string m_ownPlace;
};

} // namespace plumb
