// The part of the export dialog that applies to layouts of one table: the years, the columns, the
// numbering and the template.
#pragma once

#include "core/io/exports/scenario_export.h"

#include <QWidget>

class QCheckBox;
class QFormLayout;
class QLineEdit;
class QSpinBox;

namespace plumb {

class TableExportOptions : public QObject {
    Q_OBJECT

public:
    /// Adds its rows to the form. `months` is the horizon of the scenarios.
    TableExportOptions(QFormLayout& form, int months);

    /// Shows the rows that apply to the chosen layout.
    void showRows(bool isOneTable, bool usesTemplate);
    /// Copies the visible choices into `options`. Throws InputError if the template cannot be read.
    void applyTo(ExportOptions& options) const;

private:
    QFormLayout& m_form;
    QLineEdit* m_template;
    QWidget* m_templateRow;
    QSpinBox* m_years;
    QLineEdit* m_columns;
    QCheckBox* m_renumber;
    bool m_isOneTable = false;
    bool m_usesTemplate = false;
};

} // namespace plumb
