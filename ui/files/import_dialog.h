#pragma once

#include "core/io/scenario_import.h"
#include "ui/document/document.h"

#include <QDialog>

class QComboBox;
class QLineEdit;

namespace plumb {

class ImportPreview;
class MappingEditor;

/// Reads scenario files into a new candidate. It stays open when they are refused, so that an option can be
/// set.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// Throws InputError if there is nothing to read at the path.
    ImportDialog(const QString& path, const std::string& sheet, Document& document, QWidget* parent);

    void accept() override;

private:
    ImportOptions options() const;
    QWidget* mappingEditors();
    void preview();

    QString m_path;
    std::string m_sheet;
    Document& m_document;
    ScenarioFiles m_files;
    /// One for each table, unless all are in known layouts.
    std::vector<MappingEditor*> m_mappings;
    QLineEdit* m_date;
    QComboBox* m_step;
    QComboBox* m_factors;
    QComboBox* m_units;
    ImportPreview* m_preview;
};

} // namespace plumb
