// The page that checks a company's scenario file against the NAIC's, cell by cell.
#pragma once

#include "ui/views/view.h"

class QLineEdit;

namespace plumb {

class DataTableView;

class FileComparisonView : public View {
    Q_OBJECT

public:
    explicit FileComparisonView(const Document& document);

private:
    QString draw() override;
    void compare();
    void showOutcome(const Study& study, bool agrees);

    const Document& m_document;
    QLineEdit* m_file;
    QLineEdit* m_reference;
    QLineEdit* m_numbers;
    QLabel* m_outcome;
    QLabel* m_details;
    DataTableView* m_table;
    QString m_suggestedReference;
};

} // namespace plumb
