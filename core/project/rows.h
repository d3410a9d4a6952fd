#pragma once

#include "core/models/parameter.h"

#include <SQLiteCpp/SQLiteCpp.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

namespace plumb {

struct Blob {
    std::string_view bytes;
};

/// A list in one cell, a line for each entry.
template <class Entries>
std::string linesOf(const Entries& entries) {
    return fmt::format("{}", fmt::join(entries, "\n"));
}

/// Inserts whole rows. Values are always bound, so users' text is never read as SQL.
class Insert {
public:
    Insert(SQLite::Database& database, const std::string& table, const std::string& verb = "INSERT");

    /// One argument for each column, or an array for several. Returns the row's id.
    template <class... Columns>
    std::int64_t operator()(const Columns&... columns) {
        m_next = 1;
        (bind(columns), ...);
        m_statement.exec();
        m_statement.reset();
        return m_database.getLastInsertRowid();
    }

private:
    template <class Column>
    void bind(const Column& column) {
        if constexpr (std::is_null_pointer_v<Column>)
            m_statement.bind(m_next++);
        else if constexpr (std::is_integral_v<Column>)
            m_statement.bind(m_next++, static_cast<std::int64_t>(column));
        else if constexpr (std::is_floating_point_v<Column>)
            m_statement.bind(m_next++, column); // SQLite stores NaN as NULL.
        else
            m_statement.bind(m_next++, std::string(column));
    }
    template <class Column>
    void bind(const std::optional<Column>& column) {
        column ? bind(*column) : bind(nullptr);
    }
    template <size_t Count>
    void bind(const std::array<double, Count>& columns) {
        for (const double column : columns)
            bind(column);
    }
    void bind(const Blob& blob) {
        m_statement.bind(m_next++, blob.bytes.data(), static_cast<int>(blob.bytes.size()));
    }

    void bind(const Value& value) {
        std::visit([this](const auto& held) { bind(held); }, value);
    }

    SQLite::Database& m_database;
    SQLite::Statement m_statement;
    int m_next = 1;
};

/// Walks the rows whose first column is `id`, in the order written, and reads the other columns in turn.
class Select {
public:
    Select(SQLite::Database& database, const std::string& table, const std::string& idColumn,
           const std::variant<std::int64_t, std::string>& id);
    /// Every row, from its first column.
    Select(SQLite::Database& database, const std::string& table);

    bool next();
    /// Steps to a row that must be there.
    void expectRow();

    std::string text() { return column().getString(); }
    std::int64_t integer() { return column().getInt64(); }
    int smallInteger();
    /// Of a cell that `linesOf` wrote.
    std::vector<std::string> lines();
    std::vector<int> integerLines();
    bool flag() { return integer() != 0; }
    /// Undefined for NULL.
    double number();
    std::optional<Value> value();

    template <size_t Count>
    void numbers(std::array<double, Count>& into) {
        std::ranges::generate(into, [this] { return number(); });
    }

private:
    SQLite::Column column() { return m_statement.getColumn(m_next++); }

    std::string m_table;
    SQLite::Statement m_statement;
    int m_first = 1;
    int m_next = 1;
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
