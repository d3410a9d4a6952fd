#pragma once

#include "ui/document/document.h"
#include "ui/widgets/text_field.h"

class QComboBox;
class QSlider;
class QToolButton;

namespace plumb {

/// The controls of one parameter, all derived from its declaration.
class ParameterRow : public QWidget {
    Q_OBJECT

public:
    ParameterRow(Parameter parameter, Document& document);

    /// `resolved` has formulas replaced by their results.
    void refresh(const Values& resolved);
    const std::string& group() const { return m_parameter.group; }
    const std::string& label() const { return m_parameter.label; }
    const std::string& symbol() const { return m_parameter.symbol; }

protected:
    /// What the row shows.
    struct Reading {
        Value value;
        /// The value, or the result of its formula.
        Value resolved;
        Value preset;

        bool operator==(const Reading&) const = default;
    };

    virtual Reading read(const Values& resolved);
    /// Throws InputError.
    virtual void change(RunRequest& request, const Value& value) const;

    /// Whether the parameter has any effect, and so is shown.
    virtual bool hasEffect() const;
    const Parameter& parameter() const { return m_parameter; }
    const RunRequest& request() const { return m_document.request(); }
    void changeEvent(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addNumberControls();
    void addChoices();
    void showChoice();
    void set(const Value& value, int gesture = 0);

    Parameter m_parameter;
    Document& m_document;
    QLabel* m_label;
    QToolButton* m_reset;
    ProblemLabel* m_problem;
    QLabel* m_caveat = nullptr;
    TextField* m_field = nullptr;
    QSlider* m_slider = nullptr;
    QComboBox* m_choices = nullptr;
    /// The slider counts in steps of this many shown units.
    double m_step = 1;
    std::optional<Reading> m_shown;
    double m_number = 0;
    int m_gesture = 0;
};

/// Takes the rows, and folds those of each group under its heading.
QWidget* rowsInGroups(const std::vector<ParameterRow*>& rows);
/// Takes a widget off the screen at once, though one of its controls may be in the middle of an event.
void discard(QWidget* widget);

} // namespace plumb
