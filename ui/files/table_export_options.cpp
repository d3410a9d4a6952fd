#include "ui/files/table_export_options.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/file_field.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QSettings>
#include <QSpinBox>

namespace plumb {
namespace {

constexpr const char* kLastTemplateKey = "exportTemplate";

} // namespace

TableExportOptions::TableExportOptions(QFormLayout& form, int months)
    : QObject(&form), m_form(form), m_template(new QLineEdit(QSettings().value(kLastTemplateKey).toString())),
      m_templateRow(makeFileField(*m_template, tr("Template"), tr("Export templates (*.toml)"))),
      m_years(new QSpinBox), m_columns(new QLineEdit),
      m_renumber(new QCheckBox(tr("Number the scenarios from 1"))) {
    m_template->setToolTip(
        tr("A template sets the columns, their names, order and units, the step and the numbering."));
    m_years->setObjectName("Years");
    m_years->setRange(0, months / 12);
    m_years->setSpecialValueText(tr("All"));
    m_years->setToolTip(tr("Only this many years are written."));
    m_columns->setObjectName("Columns");
    m_columns->setPlaceholderText(tr("All, or a list such as *Coupon, Large Cap"));
    m_columns->setToolTip(
        tr("List headings, funds or series, with commas between them. An asterisk matches any text."));
    m_renumber->setObjectName("Renumber");
    m_renumber->setToolTip(tr("The original numbers are listed in a CSV file beside the export."));
    form.addRow(tr("Template"), m_templateRow);
    form.addRow(tr("Years"), m_years);
    form.addRow(tr("Columns"), m_columns);
    form.addRow(QString(), m_renumber);
}

void TableExportOptions::showRows(bool isOneTable, bool usesTemplate) {
    m_isOneTable = isOneTable && !usesTemplate;
    m_usesTemplate = usesTemplate;
    m_form.setRowVisible(m_templateRow, usesTemplate);
    for (QWidget* row : std::initializer_list<QWidget*>{m_years, m_columns, m_renumber})
        m_form.setRowVisible(row, m_isOneTable);
}

void TableExportOptions::applyTo(ExportOptions& options) const {
    if (m_usesTemplate) {
        const QString file = pathIn(*m_template);
        if (file.isEmpty())
            throw InputError(ErrorCode::MissingValue, "",
                             "Choose a template, or use Save as Template to start one.");
        options.format =
            parseExportTemplate(readTextFile(toPath(file), kSettingsFileLimitMb), file.toStdString());
        QSettings().setValue(kLastTemplateKey, file);
    }
    if (!m_isOneTable)
        return;
    if (m_years->value() > 0)
        options.years = m_years->value();
    for (const QString& pattern : m_columns->text().split(','))
        if (!pattern.trimmed().isEmpty())
            options.columns.push_back(pattern.trimmed().toStdString());
    options.renumbers = m_renumber->isChecked();
}

} // namespace plumb
