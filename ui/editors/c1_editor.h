#pragma once

#include "ui/editors/parameter_row.h"

#include <QLabel>
#include <QWidget>

#include <vector>

class QCheckBox;

namespace plumb {

/// The method behind the current candidate's C-1 figures, and the user's holdings.
class C1Editor : public QWidget {
    Q_OBJECT

public:
    explicit C1Editor(Document& document);

    void refresh();

private:
    Document& m_document;
    QCheckBox* m_kept;
    QLabel* m_holdings;
    std::vector<ParameterRow*> m_rows;
};

} // namespace plumb
