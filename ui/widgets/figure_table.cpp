#include "ui/widgets/figure_table.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/dialogs.h"

#include <QAction>
#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QToolButton>

#include <numeric>

namespace plumb {

TableCell TableCell::figure(double value, Unit unit, int decimals) {
    return {qs(formatFixed(value, unit, decimals)).replace('-', u'−'), value};
}

std::string TableData::delimited(char delimiter, const std::vector<int>& only) const {
    std::vector<std::vector<ExportCell>> cells(1);
    for (const TableColumn& column : columns)
        if (column.use != TableColumn::Use::ScreenOnly)
            cells[0].emplace_back(column.title.toStdString());
    for (size_t row = 0; row < rows.size(); ++row) {
        if (!only.empty() && std::ranges::count(only, static_cast<int>(row)) == 0)
            continue;
        std::vector<ExportCell>& line = cells.emplace_back();
        for (size_t column = 0; column < columns.size(); ++column)
            if (const TableCell& cell = rows[row].at(column);
                columns[column].use != TableColumn::Use::ScreenOnly)
                line.push_back(cell.number ? ExportCell(*cell.number) : ExportCell(cell.text.toStdString()));
    }
    return delimitedText(cells, delimiter);
}

class FigureTable::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    const TableData& table() const { return m_table; }

    /// A table of the same size keeps its selection and its place.
    void replace(TableData table) {
        if (table.rows.size() == m_table.rows.size() && table.columns.size() == m_table.columns.size()) {
            m_table = std::move(table);
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
            emit headerDataChanged(Qt::Horizontal, 0, columnCount({}) - 1);
            return;
        }
        beginResetModel();
        m_table = std::move(table);
        endResetModel();
    }

    int rowCount(const QModelIndex& /*parent*/) const override {
        return static_cast<int>(m_table.rows.size());
    }
    int columnCount(const QModelIndex& /*parent*/) const override {
        return static_cast<int>(m_table.columns.size());
    }

    QVariant data(const QModelIndex& index, int role) const override {
        const TableCell& cell =
            m_table.rows.at(static_cast<size_t>(index.row())).at(static_cast<size_t>(index.column()));
        switch (role) {
        case Qt::DisplayRole:
            return cell.text;
        case Qt::ForegroundRole:
            return cell.colour.isValid() ? QVariant(cell.colour) : QVariant();
        case Qt::ToolTipRole:
            return cell.tip.isEmpty() ? QVariant() : plainTip(cell.tip);
        case Qt::TextAlignmentRole:
            return headerData(index.column(), Qt::Horizontal, role);
        case kNumberRole:
            return cell.number ? QVariant(*cell.number) : QVariant();
        default:
            return {};
        }
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || section >= columnCount({}))
            return {};
        const TableColumn& column = m_table.columns.at(static_cast<size_t>(section));
        if (role == Qt::TextAlignmentRole)
            return (column.alignment | Qt::AlignVCenter).toInt();
        if (role == Qt::ToolTipRole && !column.help.isEmpty())
            return plainTip(column.help);
        return role == Qt::DisplayRole ? column.title : QVariant();
    }

private:
    TableData m_table;
};

FigureTable::FigureTable(const QString& name, QWidget* parent)
    : QTableView(parent), m_model(new Model(this)) {
    setObjectName(name);
    setAccessibleName(name);
    setModel(m_model);
    setShowGrid(false);
    setAlternatingRowColors(true);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setSelectionBehavior(SelectRows);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setResizeContentsPrecision(100);

    setContextMenuPolicy(Qt::ActionsContextMenu);
    addAction(tr("Copy for Excel"), this, &FigureTable::copy);
    addAction(tr("Save as CSV…"), this,
              [this] { askAndSaveCsv(this, objectName(), contents().delimited(',')); });
}

void FigureTable::setData(TableData table, int wideColumn) {
    m_model->replace(std::move(table));
    m_wideColumn = wideColumn;
    m_widths.clear();
    ensurePolished();
    for (const TableColumn& description : contents().columns) {
        const auto column = static_cast<int>(m_widths.size());
        const bool hidden = description.use == TableColumn::Use::ExportOnly;
        setColumnHidden(column, hidden);
        m_widths.push_back(
            hidden ? 0 : std::max(sizeHintForColumn(column), horizontalHeader()->sectionSizeHint(column)));
    }
    shareWidth();
}

void FigureTable::shareWidth() {
    const auto shownColumns =
        static_cast<int>(m_widths.size() - static_cast<size_t>(std::ranges::count(m_widths, 0)));
    const int spare = viewport()->width() - std::accumulate(m_widths.begin(), m_widths.end(), 0);
    const int each = std::max(0, spare) / std::max(1, shownColumns);
    for (int column = 0; column < std::ssize(m_widths); ++column) {
        const int width = m_widths[static_cast<size_t>(column)];
        if (width > 0)
            setColumnWidth(column, column == m_wideColumn
                                       ? std::max(140, width + spare - each * (shownColumns - 1))
                                       : width + each);
    }
}

const TableData& FigureTable::contents() const {
    return m_model->table();
}

void FigureTable::fitHeight() {
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFixedHeight(horizontalHeader()->sizeHint().height() + verticalHeader()->length() + 2 * frameWidth() +
                   8);
}

void FigureTable::addButtonsTo(QBoxLayout& row) {
    for (QAction* action : actions()) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        row.addWidget(button);
    }
}

void FigureTable::copy() {
    std::vector<int> rows;
    for (const QModelIndex& index : selectionModel()->selectedRows())
        rows.push_back(index.row());
    if (rows.size() == 1)
        rows.clear();
    QApplication::clipboard()->setText(qs(contents().delimited('\t', rows)));
}

void FigureTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        copy();
    else
        QTableView::keyPressEvent(event);
}

void FigureTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    shareWidth();
}

} // namespace plumb
