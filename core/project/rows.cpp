#include "core/project/rows.h"

#include <numeric>
#include <sstream>
#include <utility>

namespace plumb {
namespace {

template <class Id>
std::span<const size_t> rowsUnder(const std::map<Id, std::vector<size_t>>& groups, const Id& id) {
    const auto group = groups.find(id);
    return group != groups.end() ? std::span(group->second) : std::span<const size_t>();
}

} // namespace

IndexedTables::IndexedTables(const StoredTables& tables) {
    for (const auto& [name, table] : tables) {
        Index& index = m_indexes[name] = {&table, std::vector<size_t>(table.rows())};
        std::iota(index.all.begin(), index.all.end(), 0);
        for (const size_t row : index.all)
            if (const auto* number = std::get_if<std::int64_t>(&table.row(row).front()))
                index.byNumber[*number].push_back(row);
            else if (const auto* text = std::get_if<std::string>(&table.row(row).front()))
                index.byText[*text].push_back(row);
    }
}

Select::Select(const IndexedTables& tables, const std::string& table)
    : m_name(table), m_table(tables.m_indexes.at(table).table), m_left(tables.m_indexes.at(table).all) {}

Select::Select(const IndexedTables& tables, const std::string& table, std::int64_t id)
    : Select(tables, table) {
    m_first = 1;
    m_left = rowsUnder(tables.m_indexes.at(table).byNumber, id);
}

Select::Select(const IndexedTables& tables, const std::string& table, const std::string& id)
    : Select(tables, table) {
    m_first = 1;
    m_left = rowsUnder(tables.m_indexes.at(table).byText, id);
}

bool Select::next() {
    if (m_left.empty())
        return false;
    m_row = m_table->row(m_left.front());
    m_left = m_left.subspan(1);
    m_next = m_first;
    return true;
}

void Select::expectRow() {
    if (!next())
        throw std::runtime_error("a row of " + m_name + " is missing");
}

void Select::refuse(const char* why) const {
    throw std::runtime_error(fmt::format("{}.{} {}", m_name, m_table->columns[m_next - 1], why));
}

std::int64_t Select::integer() {
    const StoredValue& cell = column();
    if (const auto* integer = std::get_if<std::int64_t>(&cell))
        return *integer;
    if (!std::holds_alternative<std::monostate>(cell))
        refuse("is not a whole number");
    return 0;
}

int Select::smallInteger() {
    const std::int64_t number = integer();
    if (!std::in_range<int>(number))
        refuse("is out of range");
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
    const StoredValue& cell = column();
    if (const auto* number = std::get_if<double>(&cell))
        return *number;
    if (const auto* integer = std::get_if<std::int64_t>(&cell))
        return static_cast<double>(*integer);
    if (!std::holds_alternative<std::monostate>(cell))
        refuse("holds text in place of a number");
    return kUndefined;
}

std::optional<Value> Select::value() {
    if (std::holds_alternative<std::string>(m_row[m_next]))
        return text();
    const double held = number();
    return std::isnan(held) ? std::nullopt : std::optional<Value>(held);
}

Blob Select::blob() {
    const auto* blob = std::get_if<Blob>(&column());
    return blob != nullptr ? *blob : std::make_shared<const std::string>();
}

} // namespace plumb
