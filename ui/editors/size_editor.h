// Edits the number of scenarios, the horizon, the seed and the subset.
#pragma once

#include "ui/document/document.h"
#include "ui/widgets/text_field.h"

class QComboBox;

namespace plumb {

class SizeEditor : public QWidget {
    Q_OBJECT

public:
    explicit SizeEditor(Document& document);

    void refresh();

private:
    /// Sets the subset to the scenario numbers in `text`. Empty text returns the choice to the picker.
    void setListed(const std::string& text);

    Document& m_document;
    ProblemLabel* m_problem;
    TextField* m_scenarios;
    TextField* m_years;
    TextField* m_seed;
    TextField* m_subset;
    /// The picker and the list of scenario numbers are visible only when there is a subset.
    QComboBox* m_picker;
    TextField* m_listed;
};

} // namespace plumb
