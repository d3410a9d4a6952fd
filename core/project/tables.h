#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace plumb {

using Blob = std::shared_ptr<const std::string>;
/// One of SQLite's five kinds of value, the first being NULL.
using StoredValue = std::variant<std::monostate, std::int64_t, double, std::string, Blob>;

struct StoredTable {
    std::vector<std::string> columns;
    /// Row after row.
    std::vector<StoredValue> cells;

    size_t rows() const { return cells.size() / columns.size(); }
    std::span<const StoredValue> row(size_t index) const {
        return std::span(cells).subspan(index * columns.size(), columns.size());
    }
    /// These throw std::runtime_error if there is no such column.
    const StoredValue& at(size_t index, std::string_view column) const {
        return cells[placeOf(index, column)];
    }
    StoredValue& at(size_t index, std::string_view column) { return cells[placeOf(index, column)]; }

    void addColumn(const std::string& name, const StoredValue& initial);

private:
    size_t placeOf(size_t index, std::string_view column) const;
};

/// All that a project file holds, by table. The file is read into this and written from it whole, so nothing
/// else meets SQLite, and no SQL of the file's own ever runs.
using StoredTables = std::map<std::string, StoredTable, std::less<>>;

/// Empty for NULL. Throws std::runtime_error for a value that is not text.
const std::string& textOf(const StoredValue& value);

} // namespace plumb
