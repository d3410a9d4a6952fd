#include "core/project/rows.h"

#include <fmt/core.h>

#include <utility>

namespace plumb {
namespace {

std::string insertSql(SQLite::Database& database, const std::string& table, const std::string& verb) {
    std::string places = "?";
    for (int left = SQLite::Statement(database, "SELECT * FROM " + table).getColumnCount() - 1; left > 0;
         --left)
        places += ", ?";
    return fmt::format("{} INTO {} VALUES ({})", verb, table, places);
}

} // namespace

Insert::Insert(SQLite::Database& database, const std::string& table, const std::string& verb)
    : m_database(database), m_statement(database, insertSql(database, table, verb)) {}

Select::Select(SQLite::Database& database, const std::string& table, const std::string& idColumn,
               std::int64_t id)
    : m_table(table),
      m_statement(database, fmt::format("SELECT * FROM {} WHERE {} = ? ORDER BY rowid", table, idColumn)) {
    m_statement.bind(1, id);
}

bool Select::next() {
    m_next = 1;
    return m_statement.executeStep();
}

void Select::expectRow() {
    if (!next())
        throw std::runtime_error("a row of " + m_table + " is missing");
}

int Select::smallInteger() {
    const std::int64_t number = integer();
    if (!std::in_range<int>(number))
        throw std::runtime_error("a number in " + m_table + " is out of range");
    return static_cast<int>(number);
}

double Select::number() {
    const SQLite::Column cell = column();
    if (cell.isText() || cell.isBlob())
        throw std::runtime_error(
            fmt::format("{}.{} holds text in place of a number", m_table, cell.getName()));
    return cell.isNull() ? kUndefined : cell.getDouble();
}

std::optional<Value> Select::value() {
    const SQLite::Column cell = column();
    if (cell.isNull())
        return std::nullopt;
    return cell.isText() ? Value(cell.getString()) : Value(cell.getDouble());
}

} // namespace plumb
