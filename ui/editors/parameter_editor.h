// Shows a selection of the current candidate's dials and parameters as editable rows, in their groups.
#pragma once

#include "ui/editors/parameter_row.h"

namespace plumb {

class ParameterEditor : public QWidget {
    Q_OBJECT

public:
    /// Returns whether to show a parameter, and may change its label or group.
    using Selection = std::function<bool(Parameter&)>;

    enum class RowKinds { Parameters, Dials, Both };

    ParameterEditor(Selection selection, Document& document, RowKinds kinds = RowKinds::Parameters);

    /// Updates the rows. `resolved` holds the parameters with formulas replaced by their results.
    void refresh(const Values& resolved);
    /// Makes the next refresh() apply the selection function again.
    void reselect() { m_models.clear(); }
    bool isEmpty() const { return m_rows.empty(); }

private:
    struct RowSpec {
        Parameter parameter;
        /// The dial that the row edits, or null for an ordinary parameter.
        const Dial* dial = nullptr;
    };

    std::vector<RowSpec> selectRows(const Values& resolved) const;
    void rebuild(const std::vector<RowSpec>& specs);

    Selection m_selection;
    Document& m_document;
    RowKinds m_kinds;
    std::vector<const Model*> m_models;
    /// The rows' models and keys, concatenated, to detect when the rows must be rebuilt.
    std::string m_rowKeys;
    QWidget* m_body = nullptr;
    std::vector<ParameterRow*> m_rows;
};

/// Returns the parameters with formulas replaced by their results, or all by NaN if any cannot be resolved.
Values parametersToShow(const RunRequest& request);

} // namespace plumb
