#pragma once

#include "core/io/imports/scenario_import.h"
#include "ui/document/document.h"

#include <QDialog>

class QComboBox;
class QLineEdit;

namespace plumb {

class ImportPreview;
class MappingEditor;

/// What scenario files are read as: a new candidate, or the current one's exclusion test.
enum class ImportAs { Candidate, ExclusionTest };

/// Reads scenario files into the document. It stays open when they are refused, so that an option can be
/// set.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// Throws InputError if there is nothing to read at the path.
    ImportDialog(const QString& path, const std::string& sheet, ImportAs role, Document& document,
                 QWidget* parent);

    void accept() override;

private:
    ImportOptions options() const;
    QWidget* mappingEditors();
    void preview();
    void addToDocument(RunRequest request);

    QString m_path;
    std::string m_sheet;
    ImportAs m_role;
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
