#include "core/io/imports/scenario_numbers.h"

#include "core/files/text_file.h"
#include "core/io/tables/table_files.h"
#include "core/io/tables/table_labels.h"
#include "core/scenarios/simulation.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr std::string_view kSeparators = " ,;\t\r\n";

int scenarioNumber(std::string_view word, std::string_view whole, const std::string& place) {
    const auto quantity = parseQuantity(word);
    const double number = quantity && !quantity->unit ? quantity->number : -1;
    if (number < 0 || number > kMaxFirstScenario + kMaxScenarios || number != std::round(number))
        throw InputError(ErrorCode::NotAnInteger, place,
                         inQuotes(whole) + " is not a scenario's number. Write them as in 31, 67, 200-204.");
    if ((word.size() == 3 && word.front() == '0') || word.ends_with(".000"))
        throw InputError(ErrorCode::AmbiguousNumber, place,
                         inQuotes(whole) + " looks like part of a number with a thousands separator. "
                                           "Write 1000, not 1,000.");
    return static_cast<int>(number);
}

void addNumbers(std::string_view text, const std::string& place, std::vector<int>& numbers) {
    for (size_t at = text.find_first_not_of(kSeparators); at != std::string_view::npos;) {
        const std::string_view word = text.substr(at, text.find_first_of(kSeparators, at) - at);
        const size_t dash = word.find('-');
        const int first = scenarioNumber(word.substr(0, dash), word, place);
        const int last =
            dash == std::string_view::npos ? first : scenarioNumber(word.substr(dash + 1), word, place);
        if (last < first)
            throw InputError(ErrorCode::InvalidRange, place,
                             inQuotes(word) + " runs backwards. Put the lower number first.");
        if (std::ssize(numbers) + last - first >= kMaxScenarios)
            throw InputError(ErrorCode::LimitExceeded, place,
                             "this is over the limit of 100,000 scenarios. List fewer.");
        for (int offset = 0; offset <= last - first; ++offset)
            numbers.push_back(first + offset);
        at = text.find_first_not_of(kSeparators, at + word.size());
    }
}

std::vector<int> sortAndCheck(std::vector<int> numbers, const std::string& place, Notices& notices) {
    if (numbers.empty())
        throw InputError(ErrorCode::NoData, place,
                         "there is no scenario's number here. Write them as in 31, 67, 200-204.");
    if (!std::ranges::is_sorted(numbers))
        notices.emplace_back("The listed scenarios were put in the order of their numbers.");
    std::ranges::sort(numbers);
    if (const auto repeated = std::ranges::adjacent_find(numbers); repeated != numbers.end())
        throw InputError(ErrorCode::Duplicate, place,
                         fmt::format("scenario {} comes twice. Keep one.", *repeated));
    return numbers;
}

bool holdsOnlyWords(const Row& row) {
    return std::ranges::none_of(row.cells, [](const std::string& cell) {
        return !cell.empty() && cell.find_first_not_of("0123456789.+-eE ") == std::string::npos;
    });
}

/// Removes the header rows and, if one column is headed as the scenario's, all other columns.
void dropLabels(std::vector<Row>& rows, const std::string& place, Notices& notices) {
    // Words directly under a heading are a malformed cell, unless they are a scenario heading themselves.
    size_t first = 0;
    while (first < rows.size() && holdsOnlyWords(rows[first]) &&
           (first == 0 || std::ranges::any_of(rows[first].cells, isScenarioHeading)))
        ++first;
    if (first == 0)
        return;
    const Row header = rows[first - 1];
    notices.push_back(fmt::format("Line {} of {} was taken for a header.", header.line, place));
    rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(first));
    if (header.cells.size() < 2 || std::ranges::count_if(header.cells, isScenarioHeading) != 1)
        return;
    const size_t column = findColumn(header, isScenarioHeading);
    notices.push_back(
        fmt::format("Of {}, only the column {} was read.", place, inQuotes(header.cells[column])));
    for (Row& row : rows) {
        if (row.at(column).empty())
            throw InputError(ErrorCode::MissingValue, formatLocation(place, row.line, column + 1),
                             "the cell is empty. Correct it, or remove the row.");
        row.cells = {row.at(column)};
    }
}

std::vector<int> numbersInTable(const TableFile& table, Notices& notices) {
    DelimitedReader reader(table.open());
    const std::string& place = reader.place();
    std::vector<Row> rows = readAllRows(reader);
    dropLabels(rows, place, notices);
    std::vector<int> numbers;
    for (Row& row : rows) {
        std::erase(row.cells, "");
        if (rows.size() > 1 && row.cells.size() > 1)
            throw InputError(ErrorCode::AmbiguousLayout, formatLocation(place, row.line),
                             "this has several rows and several columns. Head the numbers "
                             "\"Scenario\", and write 1000, not 1,000.");
        for (const std::string& cell : row.cells) {
            if (cell.find(',') != std::string::npos)
                throw InputError(ErrorCode::NotAnInteger, formatLocation(place, row.line),
                                 inQuotes(cell) + " is not a scenario's number. Write 1000, not 1,000.");
            addNumbers(cell, formatLocation(place, row.line), numbers);
        }
    }
    return sortAndCheck(std::move(numbers), place, notices);
}

} // namespace

std::vector<int> parseScenarioNumbers(std::string_view text, Notices& notices) {
    std::vector<int> numbers;
    addNumbers(text, "numbers", numbers);
    return sortAndCheck(std::move(numbers), "numbers", notices);
}

std::vector<int> readScenarioNumbers(const std::filesystem::path& path, Notices& notices) {
    return readFirstValidSheet(listTables(path), numbersInTable, notices);
}

std::vector<int> loadScenarioNumbers(const std::string& listOrFile, Notices& notices) {
    std::error_code error;
    const bool looksLikeAList = listOrFile.find_first_of("./\\") == std::string::npos;
    return looksLikeAList && !std::filesystem::is_regular_file(pathFromUtf8(listOrFile), error)
               ? parseScenarioNumbers(listOrFile, notices)
               : readScenarioNumbers(pathFromUtf8(listOrFile), notices);
}

} // namespace plumb
