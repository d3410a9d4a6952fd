// Reads scenario files into the document. If they are rejected, it stays open so that options can be changed.
#pragma once

#include "core/io/imports/scenario_import.h"
#include "ui/document/document.h"

#include <QDialog>

class QComboBox;
class QLineEdit;

namespace plumb {

class ImportPreview;
class MappingEditor;

/// Selects whether imported scenarios become a new candidate or the current candidate's exclusion test.
enum class ImportAs { Candidate, ExclusionTest };

class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// `sheet` names a workbook's sheet, or is empty to find the sheets by their contents. Throws InputError
    /// if `path` has nothing to read.
    ImportDialog(const QString& path, const std::string& sheet, ImportAs role, Document& document,
                 QWidget* parent);

    void accept() override;

private:
    ImportOptions options() const;
    QWidget* mappingEditors();
    void preview();
    /// Adds a candidate with the current one's contracts and history, attaches the exclusion test, or
    /// repairs the project's copy of the same scenarios. Throws InputError if the exclusion scenarios do
    /// not fit the current candidate.
    void addToDocument(RunRequest request);

    QString m_path;
    std::string m_sheet;
    ImportAs m_role;
    Document& m_document;
    InspectedScenarios m_files;
    /// One editor for each table, or none if all the tables are in known layouts.
    std::vector<MappingEditor*> m_mappings;
    QLineEdit* m_date;
    QComboBox* m_step;
    QComboBox* m_factors;
    QComboBox* m_units;
    ImportPreview* m_preview;
};

} // namespace plumb
