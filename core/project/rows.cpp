#include "core/project/rows.h"

#include <cmath>
#include <fmt/format.h>
#include <numeric>

namespace plumb {
namespace {

template <class Id>
std::span<const size_t> rowsWithId(const std::map<Id, std::vector<size_t>>& groups, const Id& id) {
    const auto group = groups.find(id);
    return group != groups.end() ? std::span(group->second) : std::span<const size_t>();
}

/// Columns are mostly named in the table's order, so the search starts at `likely`.
size_t findColumn(const StoredTable& table, std::string_view column, size_t likely) {
    for (size_t tried = 0; tried < table.columns.size(); ++tried)
        if (const size_t index = (likely + tried) % table.columns.size(); table.columns[index] == column)
            return index;
    throw std::logic_error(fmt::format("the table has no column {}", column));
}

} // namespace

RowBuilder::RowBuilder(StoredTables& tables, const std::string& table)
    : m_table(tables.at(table)), m_cells(m_table.columns.size()) {}

RowBuilder::RowBuilder(StoredTables& tables, const std::string& table, std::int64_t ownerId)
    : RowBuilder(tables, table) {
    set(m_table.columns.front(), ownerId);
}

RowBuilder& RowBuilder::setCell(std::string_view column, StoredValue value) {
    const size_t index = findColumn(m_table, column, m_nextColumn);
    if (m_cells[index])
        throw std::logic_error(fmt::format("the column {} is set twice", column));
    m_cells[index] = std::move(value);
    m_nextColumn = index + 1;
    return *this;
}

void RowBuilder::add() {
    for (size_t index = 0; index < m_cells.size(); ++index)
        if (!m_cells[index])
            throw std::logic_error(fmt::format("the column {} is not set", m_table.columns[index]));
    for (std::optional<StoredValue>& cell : m_cells)
        m_table.cells.push_back(std::move(cell).value());
}

std::int64_t RowBuilder::addWithId() {
    const auto id = static_cast<std::int64_t>(m_table.rows()) + 1;
    set("id", id);
    add();
    return id;
}

IndexedTables::IndexedTables(const StoredTables& tables) {
    for (const auto& [name, table] : tables) {
        Index& index = m_indexes[name];
        index.table = &table;
        index.all.resize(table.rows());
        std::iota(index.all.begin(), index.all.end(), 0);
        for (const size_t row : index.all)
            if (const auto* number = std::get_if<std::int64_t>(&table.row(row).front()))
                index.byNumber[*number].push_back(row);
            else if (const auto* text = std::get_if<std::string>(&table.row(row).front()))
                index.byText[*text].push_back(row);
    }
}

RowCursor::RowCursor(const IndexedTables& tables, const std::string& table)
    : m_name(table), m_table(tables.m_indexes.at(table).table),
      m_remainingRows(tables.m_indexes.at(table).all) {}

RowCursor::RowCursor(const IndexedTables& tables, const std::string& table, std::int64_t id)
    : RowCursor(tables, table) {
    m_remainingRows = rowsWithId(tables.m_indexes.at(table).byNumber, id);
}

RowCursor::RowCursor(const IndexedTables& tables, const std::string& table, const std::string& id)
    : RowCursor(tables, table) {
    m_remainingRows = rowsWithId(tables.m_indexes.at(table).byText, id);
}

bool RowCursor::next() {
    if (m_remainingRows.empty())
        return false;
    m_row = m_table->row(m_remainingRows.front());
    m_remainingRows = m_remainingRows.subspan(1);
    return true;
}

void RowCursor::readFields(std::optional<Interval>& interval, const std::string& prefix) {
    Interval stored{};
    readFields(stored, prefix);
    interval = std::isnan(stored.low) ? std::nullopt : std::optional(stored);
}

const StoredValue& RowCursor::cell(std::string_view column) {
    const size_t index = findColumn(*m_table, column, m_nextColumn);
    m_nextColumn = index + 1;
    return m_row[index];
}

} // namespace plumb
