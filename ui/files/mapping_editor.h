// Shows which columns of a table would be read as which series, for the user to confirm or change.
#pragma once

#include "core/io/imports/scenario_import.h"

#include <QWidget>

class QComboBox;
class QTableWidget;

namespace plumb {

class MappingEditor : public QWidget {
    Q_OBJECT

public:
    MappingEditor(const TableHead& head, Mapping mapping);

    /// Returns the edited mapping. Throws InputError if a column's format does not suit its series.
    Mapping mapping() const;

private:
    void addColumn(const Mapping::Column& column, const QString& sample);

    Mapping m_mapping;
    QComboBox* m_scenario;
    QComboBox* m_time;
    QComboBox* m_unit;
    QTableWidget* m_columns;
};

} // namespace plumb
