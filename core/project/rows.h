#pragma once

#include "core/models/parameter.h"
#include "core/project/tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

namespace plumb {

/// A list in one cell, a line for each entry.
template <class Entries>
std::string linesOf(const Entries& entries) {
    return fmt::format("{}", fmt::join(entries, "\n"));
}

/// Adds whole rows to a table.
class Insert {
public:
    Insert(StoredTables& tables, const std::string& table) : m_table(tables.at(table)) {}

    /// One argument for each column, or an array for several.
    template <class... Columns>
    void operator()(const Columns&... columns) {
        const size_t before = m_table.cells.size();
        (add(columns), ...);
        if (m_table.cells.size() != before + m_table.columns.size())
            throw std::logic_error("a row does not match its table's columns");
    }

    /// The same, after a first column that numbers the row. Returns that number.
    template <class... Columns>
    std::int64_t numbered(const Columns&... columns) {
        const auto id = static_cast<std::int64_t>(m_table.rows()) + 1;
        (*this)(id, columns...);
        return id;
    }

private:
    template <class Column>
    void add(const Column& column) {
        if constexpr (std::is_integral_v<Column>)
            m_table.cells.emplace_back(static_cast<std::int64_t>(column));
        else
            m_table.cells.emplace_back(std::string(column));
    }
    template <class Column>
    void add(const std::optional<Column>& column) {
        if (column)
            add(*column);
        else
            m_table.cells.emplace_back();
    }
    template <size_t Count>
    void add(const std::array<double, Count>& columns) {
        for (const double column : columns)
            add(column);
    }
    void add(double number) {
        if (std::isnan(number))
            m_table.cells.emplace_back();
        else
            m_table.cells.emplace_back(number);
    }
    void add(const Blob& blob) { m_table.cells.emplace_back(blob); }
    void add(const Value& value) {
        std::visit([this](const auto& held) { add(held); }, value);
    }

    StoredTable& m_table;
};

/// Tables to read, with their rows found by their first column.
class IndexedTables {
public:
    explicit IndexedTables(const StoredTables& tables);

private:
    friend class Select;

    struct Index {
        const StoredTable* table;
        std::vector<size_t> all;
        std::map<std::int64_t, std::vector<size_t>> byNumber;
        std::map<std::string, std::vector<size_t>> byText;
    };
    std::map<std::string, Index, std::less<>> m_indexes;
};

/// Walks the rows whose first column is `id`, in the order written, and reads the other columns in turn.
/// Throws std::runtime_error for a value of the wrong kind.
class Select {
public:
    Select(const IndexedTables& tables, const std::string& table, std::int64_t id);
    Select(const IndexedTables& tables, const std::string& table, const std::string& id);
    /// Every row, from its first column.
    Select(const IndexedTables& tables, const std::string& table);

    bool next();
    /// Steps to a row that must be there.
    void expectRow();

    const std::string& text() { return textOf(column()); }
    std::int64_t integer();
    int smallInteger();
    /// Of a cell that `linesOf` wrote.
    std::vector<std::string> lines();
    std::vector<int> integerLines();
    bool flag() { return integer() != 0; }
    /// Undefined for NULL.
    double number();
    std::optional<Value> value();
    /// Empty for any other kind of value.
    Blob blob();

    template <size_t Count>
    void numbers(std::array<double, Count>& into) {
        std::ranges::generate(into, [this] { return number(); });
    }

private:
    const StoredValue& column() { return m_row[m_next++]; }
    [[noreturn]] void refuse(const char* why) const;

    std::string m_name;
    const StoredTable* m_table;
    std::span<const size_t> m_left;
    std::span<const StoredValue> m_row;
    size_t m_first = 0;
    size_t m_next = 0;
};

/// The position of a stored word among those that the format allows.
template <class Names>
size_t positionOf(const Names& names, const std::string& word) {
    const auto found = std::ranges::find(names, word);
    if (found == names.end())
        throw std::runtime_error("it holds the unknown word \"" + word + '"');
    return static_cast<size_t>(found - names.begin());
}

} // namespace plumb
