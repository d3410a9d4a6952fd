// Edits the current candidate's C-1 method and the user's bond holdings.
#pragma once

#include "ui/editors/parameter_row.h"

class QCheckBox;

namespace plumb {

class C1Editor : public QWidget {
    Q_OBJECT

public:
    explicit C1Editor(Document& document);

    void refresh();

private:
    Document& m_document;
    QCheckBox* m_keepWithRun;
    QLabel* m_holdings;
    std::vector<ParameterRow*> m_rows;
};

} // namespace plumb
