#pragma once

#include "core/io/tables/table_export.h"
#include "core/text/number.h"

#include <QKeyEvent>
#include <QResizeEvent>
#include <QTableView>
#include <set>

class QBoxLayout;

namespace plumb {

/// A read-only table that copies into Excel as numbers and saves as CSV.
class FigureTable : public QTableView {
    Q_OBJECT

public:
    /// The role under which a cell's number is found.
    static constexpr int kNumberRole = Qt::UserRole;

    explicit FigureTable(const QString& name, QWidget* parent = nullptr);

    /// With a `wideColumn`, that one takes the spare width; else all share it.
    void setData(Table table, int wideColumn = -1);
    const Table& contents() const;
    /// Makes the table as tall as its rows, up to a few, so that it leaves room for charts.
    void fitHeight(int mostRows);
    /// From the next `setData`, these columns are only copied and saved.
    void hideOnScreen(std::set<int> columns) { m_hidden = std::move(columns); }
    /// With no title, it takes the table's own again.
    void renameOnScreen(int column, const QString& title);
    /// In pixels. Longer text is cut short.
    void setWidestColumn(int width) { m_widest = width; }

    /// Puts its copy and save actions in sight.
    void addButtonsTo(QBoxLayout& row);

    /// The selected rows if there are several, or else all.
    void copy();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    class Model;

    void shareWidth();

    Model* m_model;
    std::vector<int> m_widths;
    std::set<int> m_hidden;
    int m_wideColumn = -1;
    int m_widest = QWIDGETSIZE_MAX;
};

} // namespace plumb
