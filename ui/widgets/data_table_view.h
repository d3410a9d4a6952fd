// A read-only view of a Table that can be copied into Excel as numbers or saved as CSV.
#pragma once

#include "core/io/tables/table_export.h"
#include "core/text/number.h"

#include <QTableView>
#include <set>

class QBoxLayout;

namespace plumb {

class DataTableView : public QTableView {
    Q_OBJECT

public:
    /// The item data role that holds a cell's unformatted number.
    static constexpr int kNumberRole = Qt::UserRole;

    explicit DataTableView(const QString& name, QWidget* parent = nullptr);

    /// Replaces the contents, keeping the selection if the dimensions are the same. All columns share any
    /// spare width, but only the one at index `wideColumn`, if any, shrinks when the view is too narrow.
    void setData(Table table, int wideColumn = -1);
    const Table& contents() const;
    /// Fixes the height to fit the rows, up to `maxRows` of them, which leaves room for charts.
    void fitHeight(int maxRows);
    /// Hides these columns from the next setData() onward. They are still copied and saved.
    void hideOnScreen(std::set<int> columns) { m_hidden = std::move(columns); }
    /// Overrides a column's title on screen only. An empty `title` restores the original.
    void renameOnScreen(int column, const QString& title);
    /// Limits the width that a column's contents may claim, in pixels. Longer text is elided.
    void setMaxColumnWidth(int width) { m_maxColumnWidth = width; }

    /// Appends a button to `row` for each of the table's actions, such as copy and save.
    void addButtonsTo(QBoxLayout& row);

    /// Copies the selected rows to the clipboard if there are several, and otherwise the whole table.
    void copy();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    class ItemModel;

    void distributeWidth();

    ItemModel* m_model;
    std::vector<int> m_widths;
    std::set<int> m_hidden;
    int m_wideColumn = -1;
    int m_maxColumnWidth = QWIDGETSIZE_MAX;
};

} // namespace plumb
