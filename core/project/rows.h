// Writes and reads the rows of a project's in-memory tables by column name.
#pragma once

#include "core/project/cells.h"

namespace plumb {

/// Builds one row, column by column, and then appends it to a table.
class RowBuilder {
public:
    RowBuilder(StoredTables& tables, const std::string& table);
    /// Starts a row whose first column is `ownerId`, the id of the row in another table that it belongs to.
    RowBuilder(StoredTables& tables, const std::string& table, std::int64_t ownerId);

    /// Sets one column. Throws std::logic_error if the table has no such column or it is already set.
    template <class Member>
    RowBuilder& set(std::string_view column, const Member& value) {
        return setCell(column, toCell(value));
    }
    RowBuilder& setNumbers(const auto& columns, std::span<const double> numbers) {
        for (size_t i = 0; i < columns.size(); ++i)
            set(columns[i], numbers[i]);
        return *this;
    }
    /// Sets a column for each member in the record's `listFields`, putting `prefix` before each column's
    /// name. Members that are stored in other tables are left to the caller.
    template <class Record>
    RowBuilder& setFields(const Record& record, const std::string& prefix = {});

    /// Appends the row to the table. Throws std::logic_error if a column has not been set.
    void add();
    /// Sets the column "id" to the row's 1-based number, calls add(), and returns that number.
    std::int64_t addWithId();

private:
    RowBuilder& setCell(std::string_view column, StoredValue value);
    RowBuilder& setFields(const std::optional<Interval>& interval, const std::string& prefix) {
        return setFields(interval.value_or(Interval{kUndefined, kUndefined}), prefix);
    }

    StoredTable& m_table;
    std::vector<std::optional<StoredValue>> m_cells;
    size_t m_nextColumn = 0;
};

/// An index of each table's rows by their first column. The tables must outlive the index.
class IndexedTables {
public:
    explicit IndexedTables(const StoredTables& tables);

private:
    friend class RowCursor;

    struct Index {
        const StoredTable* table;
        std::vector<size_t> all;
        std::map<std::int64_t, std::vector<size_t>> byNumber;
        std::map<std::string, std::vector<size_t>> byText;
    };
    std::map<std::string, Index, std::less<>> m_indexes;
};

/// Iterates over a table's rows in the order written, and reads their columns by name. Reading a value of the
/// wrong kind throws std::runtime_error, which names the column.
class RowCursor {
public:
    RowCursor(const IndexedTables& tables, const std::string& table);
    /// Visits only the rows whose first column equals `id`.
    RowCursor(const IndexedTables& tables, const std::string& table, std::int64_t id);
    RowCursor(const IndexedTables& tables, const std::string& table, const std::string& id);

    /// Advances to the next row, or to the first on the first call. Returns false if there are no more.
    bool next();

    template <class Member>
    Member get(std::string_view column) {
        Member value{};
        read(column, value);
        return value;
    }
    /// Returns the column's text, or an empty string if it is NULL.
    std::string text(std::string_view column) { return get<std::string>(column); }
    /// Returns the id of the row in another table that `column` refers to, or 0 if it is NULL.
    std::int64_t id(std::string_view column) { return get<std::int64_t>(column); }
    void readNumbers(const auto& columns, std::span<double> numbers) {
        for (size_t i = 0; i < columns.size(); ++i)
            read(columns[i], numbers[i]);
    }
    /// Reads each member in the record's `listFields`, except those that are stored in other tables.
    template <class Record>
    void readFields(Record& record, const std::string& prefix = {});

private:
    template <class Member>
    void read(std::string_view column, Member& value) {
        try {
            fromCell(cell(column), value);
        } catch (const CellFormatError& fault) {
            throw std::runtime_error(m_name + '.' + std::string(column) + ' ' + fault.what());
        }
    }
    /// Reads the interval, which is absent if its lower bound is NULL.
    void readFields(std::optional<Interval>& interval, const std::string& prefix);
    const StoredValue& cell(std::string_view column);

    std::string m_name;
    const StoredTable* m_table;
    std::span<const size_t> m_remainingRows;
    std::span<const StoredValue> m_row;
    size_t m_nextColumn = 0;
};

/// Returns a cursor at the first row whose first column equals `id`. Throws std::runtime_error if none does.
RowCursor requireRow(const IndexedTables& tables, const std::string& table, const auto& id) {
    RowCursor row(tables, table, id);
    if (!row.next())
        throw std::runtime_error("a row of " + table + " is missing");
    return row;
}

template <class Record>
RowBuilder& RowBuilder::setFields(const Record& record, const std::string& prefix) {
    forEachField(record, [&]<Storage How>(Field<How> field, const auto& member) {
        if constexpr (How == Storage::InColumn)
            this->set(prefix + std::string(field.name), member);
        else if constexpr (How == Storage::AsGroup)
            this->setFields(member, prefix + std::string(field.name) + '_');
        else if constexpr (How == Storage::Inline)
            this->setFields(member, prefix);
    });
    return *this;
}

template <class Record>
void RowCursor::readFields(Record& record, const std::string& prefix) {
    forEachField(record, [&]<Storage How>(Field<How> field, auto& member) {
        if constexpr (How == Storage::InColumn)
            this->read(prefix + std::string(field.name), member);
        else if constexpr (How == Storage::AsGroup)
            this->readFields(member, prefix + std::string(field.name) + '_');
        else if constexpr (How == Storage::Inline)
            this->readFields(member, prefix);
    });
}

} // namespace plumb
