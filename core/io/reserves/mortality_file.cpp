// Reads a user's mortality table.
#include "core/io/reserves/reserve_files.h"
#include "core/text/pattern.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <span>

namespace plumb {
namespace {

/// Reads an age such as 65, or a life table's "65-66", "110+" or "100 and over".
int ageIn(const MappedTable& table, Row row, size_t column) {
    const auto groups =
        matchGroups(row.at(column), R"((\d{1,3})(?:\+| (?:and|or) \w+|(?: ?[^\w.,] ?| to )(\d{1,3})))");
    if (!groups.empty() && (groups[2].empty() || std::stoi(groups[2]) == std::stoi(groups[1]) + 1))
        row.cells[column] = groups[1];
    return table.wholeNumber(row, column, 0, kMaxAge);
}

void noteImplausibleRates(const MortalityTable& table, const std::string& place, Notices& notices) {
    constexpr int kVeryOld = 90;
    if (table.rates.back() < 1)
        addNotice(notices,
                  "{} ends at age {} with a rate under 1. Where a contract looks further, as glwb's closing "
                  "annuity does, everyone dies in the next year.",
                  place, table.lastAge());
    const auto young =
        std::span(table.rates)
            .first(std::clamp<ptrdiff_t>(kVeryOld - table.firstAge, 0, std::ssize(table.rates)));
    if (std::ranges::any_of(young, [](double rate) { return rate > 0.5 && rate < 1; }) ||
        table.rates.back() < table.rates.front())
        addNotice(notices,
                  "The rates in {} exceed 0.5 before age 90, or are lower at the last age than at the first. "
                  "Check that they are probabilities of dying.",
                  place);
}

} // namespace

Shared<MortalityTable> readMortality(const MappedTable& table, Notices& notices) {
    table.beginReading(notices);
    const size_t ages = table.columnWith(ColumnRole::Age).value(),
                 rates = table.columnWith(ColumnRole::Rate).value();
    std::map<int, const Row*> rows;
    for (const Row& row : table.rows)
        if (!rows.emplace(ageIn(table, row, ages), &row).second)
            table.fail(ErrorCode::Duplicate, row, ages, "age {} comes twice. Keep one table in the file.",
                       row.at(ages));
    const int firstAge = rows.begin()->first;
    std::vector<double> values;
    for (const auto& [age, row] : rows) {
        if (age != firstAge + std::ssize(values))
            table.fail(ErrorCode::MissingRow, *row, ages,
                       "there is no rate for age {}. Give one for every age.", firstAge + std::ssize(values));
        if (values.emplace_back(table.value(*row, rates)) > 1)
            throw InputError(ErrorCode::OutOfRange, table.location(*row, rates),
                             fmt::format("the rate at age {} is {}, and a probability cannot exceed 1. If "
                                         "the rates are per 1,000 or in percent, say so.",
                                         age, values.back()),
                             UserOption::Units);
    }
    const bool namesColumn = table.roles.size() > 2 && !table.header.at(rates).empty();
    Shared<MortalityTable> mortality =
        makeMortalityTable(table.name + (namesColumn ? ", " + table.header.at(rates) : ""), firstAge,
                           std::move(values), table.place);
    noteImplausibleRates(*mortality, table.place, notices);
    return mortality;
}

} // namespace plumb
