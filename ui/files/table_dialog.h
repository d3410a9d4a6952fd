// The dialog in which the user confirms how a table of holdings, results, payments or mortality rates is
// read.
#pragma once

#include "core/io/tables/mapped_table.h"
#include "core/text/table.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QSpinBox;
class QTableWidget;

namespace plumb {

class DataTableView;

/// Shows the file's first rows with a role for each column, beside what they are read as. It can be accepted
/// only after the reader has succeeded with the choices on show.
class TableDialog : public QDialog {
    Q_OBJECT

public:
    struct Source {
        TableKind kind;
        /// The names of a workbook's sheets, or none for text.
        std::vector<std::string> sheets;
        /// Proposes a mapping that respects the choices. Throws InputError.
        std::function<MappedTable(const TableChoices&)> map;
    };
    /// Reads the table, keeps the result, and returns it for display. Throws InputError.
    using Reader = std::function<Table(const MappedTable&, Notices&)>;

    TableDialog(const QString& title, Source source, Reader reader, QWidget* parent);

private:
    TableChoices choices() const;
    /// Maps and reads the table again, and shows the outcome.
    void refresh();
    void showFirstRows(const MappedTable& table);
    /// Records the user's role for a column, and fixes the roles that the other columns show.
    void chooseRole(size_t column, ColumnRole role);

    Source m_source;
    Reader m_reader;
    /// The roles on show, and those that the user has fixed, by column.
    std::vector<ColumnRole> m_shownRoles;
    std::map<size_t, ColumnRole> m_chosenRoles;
    QComboBox* m_sheet;
    QComboBox* m_tableNumber;
    QSpinBox* m_headerLine;
    QComboBox* m_units;
    QComboBox* m_decimalMark;
    QComboBox* m_timeUnit;
    QComboBox* m_dateOrder;
    QLabel* m_caption;
    QTableWidget* m_firstRows;
    DataTableView* m_asRead;
    QLabel* m_status;
    QPushButton* m_accept;
};

} // namespace plumb
