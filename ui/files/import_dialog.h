#pragma once

#include "core/io/scenario_import.h"
#include "ui/document/document.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QLineEdit;

namespace plumb {

class MappingEditor;

/// Reads scenario files into a new candidate. It stays open when they are refused, so that an option can be
/// set.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// Throws InputError if there is nothing to read at the path.
    ImportDialog(const QString& path, Document& document, QWidget* parent);

    void accept() override;

private:
    ImportOptions options() const;
    /// Where the mapping of tables with this header is remembered.
    QString mappingKey() const;

    QString m_path;
    Document& m_document;
    ScenarioFiles m_files;
    MappingEditor* m_mapping = nullptr;
    QLineEdit* m_date;
    QComboBox* m_step;
    QComboBox* m_factors;
    QComboBox* m_units;
    QLabel* m_status;
};

} // namespace plumb
