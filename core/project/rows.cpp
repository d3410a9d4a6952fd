#include "core/project/rows.h"

#include <fmt/core.h>

#include <sstream>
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
               const std::variant<std::int64_t, std::string>& id)
    : m_table(table),
      m_statement(database, fmt::format("SELECT * FROM {} WHERE {} = ? ORDER BY rowid", table, idColumn)) {
    std::visit([this](const auto& held) { m_statement.bind(1, held); }, id);
}

Select::Select(SQLite::Database& database, const std::string& table)
    : m_table(table), m_statement(database, fmt::format("SELECT * FROM {} ORDER BY rowid", table)),
      m_first(0) {}

bool Select::next() {
    m_next = m_first;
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

std::vector<std::string> Select::lines() {
    std::istringstream cell(text());
    std::vector<std::string> entries;
    for (std::string line; std::getline(cell, line);)
        entries.push_back(line);
    return entries;
}

std::vector<int> Select::integerLines() {
    std::vector<int> numbers;
    for (const std::string& line : lines())
        numbers.push_back(std::stoi(line));
    return numbers;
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
