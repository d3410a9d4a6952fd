// The label, field, slider and reset button of one parameter, all derived from its declaration.
#pragma once

#include "ui/document/document.h"
#include "ui/widgets/text_field.h"

class QComboBox;
class QSlider;
class QToolButton;

namespace plumb {

class ParameterRow : public QWidget {
    Q_OBJECT

public:
    ParameterRow(Parameter parameter, Document& document);

    /// Updates the controls. `resolved` holds the parameters with formulas replaced by their results.
    void refresh(const Values& resolved);
    const std::string& group() const { return m_parameter.group; }
    const std::string& label() const { return m_parameter.label; }
    const std::string& symbol() const { return m_parameter.symbol; }

protected:
    /// The parameter's value as entered, with any formula replaced by its result, and in the preset.
    struct FieldValue {
        Value value;
        Value resolved;
        Value preset;

        bool operator==(const FieldValue&) const = default;
    };

    /// Returns the values to display. Subclasses override this and change() to edit other kinds of value.
    virtual FieldValue read(const Values& resolved);
    /// Writes `value` into the request. Throws InputError if the value is invalid.
    virtual void change(RunRequest& request, const Value& value) const;

    /// Returns whether the parameter has any effect. The row is hidden if it has none.
    virtual bool hasEffect() const;
    const Parameter& parameter() const { return m_parameter; }
    const RunRequest& request() const { return m_document.request(); }
    void changeEvent(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addNumberControls();
    void addChoices();
    void showChoice();
    /// Edits the document. Consecutive edits with the same nonzero `gesture` merge into one undo step.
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
    /// The size of one slider step, in display units.
    double m_step = 1;
    std::optional<FieldValue> m_shown;
    double m_number = 0;
    int m_gesture = 0;
};

/// A row for a value that has no formula, and whose preset is the parameter's initial value.
class LiteralParameterRow : public ParameterRow {
public:
    using ParameterRow::ParameterRow;

private:
    FieldValue read(const Values& resolved) override {
        const Value& value = resolved.at(parameter().key);
        return {value, value, parameter().initial};
    }
};

/// Returns a new widget that owns the rows. Consecutive rows of one group share a collapsible heading.
QWidget* groupRows(const std::vector<ParameterRow*>& rows);
/// Unparents the widget now and deletes it later, since it may be handling an event. Accepts null.
void detachAndDeleteLater(QWidget* widget);

} // namespace plumb
