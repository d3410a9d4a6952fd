#pragma once

#include "core/io/table_export.h"
#include "core/text/number.h"

#include <QTableView>

class QBoxLayout;

namespace plumb {

struct TableCell {
    QString text;
    /// What a spreadsheet gets in place of the text.
    std::optional<double> number;
    QColor colour;
    QString tip;

    static TableCell figure(double value, Unit unit, int decimals);
};

struct TableColumn {
    enum class Use { Everywhere, ScreenOnly, ExportOnly };

    QString title;
    Qt::Alignment alignment = Qt::AlignRight;
    Use use = Use::Everywhere;
    QString help;
};

struct TableData {
    std::vector<TableColumn> columns;
    std::vector<std::vector<TableCell>> rows;

    /// The headings and the given rows, or all of them, for a spreadsheet.
    std::string delimited(char delimiter, const std::vector<int>& only = {}) const;
};

/// A read-only table that copies into Excel as numbers and saves as CSV.
class FigureTable : public QTableView {
    Q_OBJECT

public:
    /// The role under which a cell's number is found.
    static constexpr int kNumberRole = Qt::UserRole;

    explicit FigureTable(const QString& name, QWidget* parent = nullptr);

    /// With a `wideColumn`, that one takes the spare width; else all share it.
    void setData(TableData table, int wideColumn = -1);
    const TableData& contents() const;
    /// Makes the table exactly as tall as its rows.
    void fitHeight();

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
    int m_wideColumn = -1;
};

} // namespace plumb
