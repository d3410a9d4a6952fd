#pragma once

#include "ui/editors/parameter_row.h"

namespace plumb {

/// The rows of some of the current candidate's dials and parameters, in their groups.
class ParameterEditor : public QWidget {
    Q_OBJECT

public:
    /// Picks the parameters to offer, and may relabel or regroup them.
    using Selection = std::function<bool(Parameter&)>;

    enum class Among { Parameters, Dials, Both };

    ParameterEditor(Selection selection, Document& document, Among among = Among::Parameters);

    /// `resolved` has formulas replaced by their results.
    void refresh(const Values& resolved);
    /// Has the next refresh ask the selection again.
    void reselect() { m_models.clear(); }
    bool isEmpty() const { return m_rows.empty(); }

private:
    struct Offer {
        Parameter parameter;
        /// Null for a parameter.
        const Dial* dial = nullptr;
    };

    std::vector<Offer> offersFor(const Values& resolved) const;
    void rebuild(const std::vector<Offer>& offers);

    Selection m_selection;
    Document& m_document;
    Among m_among;
    std::vector<const Model*> m_models;
    /// Each row's model and key, by which it is seen whether they are still the right ones.
    std::string m_offered;
    QWidget* m_body = nullptr;
    std::vector<ParameterRow*> m_rows;
};

/// With formulas replaced by their results or, for a stored candidate that cannot run, by nothing.
Values parametersToShow(const RunRequest& request);

} // namespace plumb
