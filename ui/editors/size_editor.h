#pragma once

#include "ui/document/document.h"
#include "ui/widgets/text_field.h"

namespace plumb {

/// The number of scenarios, the horizon, the seed and the subset.
class SizeEditor : public QWidget {
    Q_OBJECT

public:
    explicit SizeEditor(Document& document);

    void refresh();

private:
    Document& m_document;
    ProblemLabel* m_problem;
    TextField* m_scenarios;
    TextField* m_years;
    TextField* m_seed;
    TextField* m_subset;
};

} // namespace plumb
