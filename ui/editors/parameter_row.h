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

} // namespace plumb
