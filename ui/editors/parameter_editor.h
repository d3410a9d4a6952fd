#pragma once

#include "ui/editors/parameter_row.h"

namespace plumb {

/// The rows of some of the current candidate's parameters, in their groups.
class ParameterEditor : public QWidget {
    Q_OBJECT

public:
    /// Picks the parameters to offer, and may relabel or regroup them.
    using Selection = std::function<bool(Parameter&)>;

    ParameterEditor(Selection selection, Document& document);

    /// `resolved` has formulas replaced by their results.
    void refresh(const Values& resolved);
    /// Has the next refresh ask the selection again.
    void reselect() { m_models.clear(); }
    bool isEmpty() const { return m_rows.empty(); }

private:
    void rebuild(const std::vector<Parameter>& parameters);

    Selection m_selection;
    Document& m_document;
    std::vector<const Model*> m_models;
    /// Each row's model and key, by which it is seen whether they are still the right ones.
    std::string m_offered;
    QWidget* m_body = nullptr;
    std::vector<ParameterRow*> m_rows;
};

} // namespace plumb
