#include "ui/widgets/data_table_view.h"

#include "core/text/algorithms.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/clipboard.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/theme.h"

#include <QAbstractTableModel>
#include <QAction>
#include <QBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QToolButton>

#include <algorithm>
#include <numeric>

namespace plumb {

class DataTableView::ItemModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    const Table& table() const { return m_table; }
    void rename(int column, const QString& title) { m_renamed[column] = title; }

    /// Replaces the table, and keeps the selection and scroll position if its dimensions are unchanged.
    void replace(Table table) {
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
        const Table::Cell& cell =
            m_table.rows.at(static_cast<size_t>(index.row())).at(static_cast<size_t>(index.column()));
        switch (role) {
        case Qt::DisplayRole:
            return toQString(cell.text);
        case Qt::ForegroundRole:
            return theme().toneColor(cell.tone);
        case Qt::ToolTipRole:
            return cell.tip.empty() ? QVariant() : plainTextToolTip(toQString(cell.tip));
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
        const Table::Column& column = m_table.columns.at(static_cast<size_t>(section));
        if (role == Qt::TextAlignmentRole)
            return ((column.kind == Table::Column::Kind::Text ? Qt::AlignLeft : Qt::AlignRight) |
                    Qt::AlignVCenter)
                .toInt();
        if (role == Qt::ToolTipRole && !column.help.empty())
            return plainTextToolTip(toQString(column.help));
        if (role != Qt::DisplayRole)
            return {};
        return m_renamed.value(section).isEmpty() ? toQString(column.title) : m_renamed.value(section);
    }

private:
    Table m_table;
    QHash<int, QString> m_renamed;
};

DataTableView::DataTableView(const QString& name, QWidget* parent)
    : QTableView(parent), m_model(new ItemModel(this)) {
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

    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setResizeContentsPrecision(100);

    setContextMenuPolicy(Qt::ActionsContextMenu);
    addAction(tr("Copy for Excel"), this, &DataTableView::copy)
        ->setToolTip(
            tr("Excel gets every digit. On Windows, Word gets a table of the figures as they are shown."));
    addAction(tr("Save as CSV…"), this,
              [this] { askAndSaveCsv(this, objectName(), delimitedText(contents(), ',')); });
}

void DataTableView::setData(Table table, int wideColumn) {
    m_model->replace(std::move(table));
    const auto aside = std::ranges::find(contents().columns, Table::Column::Use::Aside, &Table::Column::use);
    setWordWrap(aside != contents().columns.end());
    m_wideColumn = wordWrap() ? static_cast<int>(aside - contents().columns.begin()) : wideColumn;
    m_widths.clear();
    ensurePolished();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    for (const Table::Column& description : contents().columns) {
        const auto column = static_cast<int>(m_widths.size());
        const bool hidden = description.use == Table::Column::Use::ExportOnly || m_hidden.contains(column);
        setColumnHidden(column, hidden);
        m_widths.push_back(hidden ? 0
                                  : std::max(std::min(m_maxColumnWidth, sizeHintForColumn(column)),
                                             horizontalHeader()->sectionSizeHint(column)));
    }
    distributeWidth();
}

void DataTableView::renameOnScreen(int column, const QString& title) {
    m_model->rename(column, title);
}

void DataTableView::distributeWidth() {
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
    if (wordWrap())
        resizeRowsToContents();
}

const Table& DataTableView::contents() const {
    return m_model->table();
}

void DataTableView::fitHeight(int maxRows) {
    const int rows = std::min(verticalHeader()->length(), maxRows * verticalHeader()->defaultSectionSize());
    setFixedHeight(horizontalHeader()->sizeHint().height() + rows + 2 * frameWidth() + 4);
}

void DataTableView::addButtonsTo(QBoxLayout& row) {
    for (QAction* action : actions()) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        row.addWidget(button);
    }
}

void DataTableView::copy() {
    std::vector<int> rows = transformed(selectionModel()->selectedRows(), &QModelIndex::row);
    if (rows.size() == 1)
        rows.clear();
    copyTable(contents(), rows);
}

void DataTableView::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        copy();
    else
        QTableView::keyPressEvent(event);
}

void DataTableView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    distributeWidth();
}

} // namespace plumb
