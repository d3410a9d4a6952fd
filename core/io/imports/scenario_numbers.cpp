#include "core/io/imports/scenario_numbers.h"

#include "core/files/text_file.h"
#include "core/io/proposals/propose_mapping.h"
#include "core/scenarios/simulation.h"
#include "core/text/words.h"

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
        throw InputError(
            ErrorCode::AmbiguousNumber, place,
            inQuotes(whole) +
                " looks like part of a number with a thousands separator. Write 1000, not 1,000.");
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
            throw InputError(ErrorCode::InvalidRange, place, "{} runs backwards. Put the lower number first.",
                             inQuotes(word));
        if (std::ssize(numbers) + last - first >= kMaxScenarios)
            throw InputError(ErrorCode::LimitExceeded, place,
                             "there are over 100,000 scenarios. List fewer.");
        for (int number = first; number <= last; ++number)
            numbers.push_back(number);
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
        throw InputError(ErrorCode::Duplicate, place, "scenario {} comes twice. Keep one.", *repeated);
    return numbers;
}

/// Returns the numbers in the order of the list or of its column Position, and the list's name for messages.
std::pair<std::vector<int>, std::string> readInOrder(const std::string& listOrFile, const std::string& sheet,
                                                     Notices& notices) {
    const std::filesystem::path path = pathFromUtf8(listOrFile);
    std::vector<int> numbers;
    if (std::error_code error;
        listOrFile.find_first_of("./\\") == std::string::npos && !is_regular_file(path, error)) {
        addNumbers(listOrFile, "numbers", numbers);
        return {numbers, "numbers"};
    }
    MappedTable table = proposeMapping(TableKind::ScenarioNumbers, path, {.sheet = sheet});
    table.beginReading(notices);
    const size_t column = table.columnWith(ColumnRole::Scenario).value();
    if (const auto position = table.columnWith(ColumnRole::Position))
        std::ranges::stable_sort(table.rows, {},
                                 [&](const Row& row) { return table.quantity(row, *position).number; });
    for (const Row& row : table.rows) {
        if (row.at(column).empty() || row.at(column).find(',') != std::string::npos)
            table.fail(ErrorCode::NotAnInteger, row, column,
                       "{} is not a scenario's number. Write 1000, not 1,000.", inQuotes(row.at(column)));
        addNumbers(row.at(column), table.location(row, column), numbers);
    }
    return {numbers, table.place};
}

} // namespace

std::vector<int> parseScenarioNumbers(std::string_view text, Notices& notices) {
    std::vector<int> numbers;
    addNumbers(text, "numbers", numbers);
    return sortAndCheck(std::move(numbers), "numbers", notices);
}

std::vector<int> loadScenarioNumbers(const std::string& listOrFile, const std::string& sheet,
                                     Notices& notices) {
    const auto [numbers, place] = readInOrder(listOrFile, sheet, notices);
    return sortAndCheck(numbers, place, notices);
}

std::vector<int> loadOriginalNumbers(const std::string& listOrFile, Notices& notices) {
    const auto [numbers, place] = readInOrder(listOrFile, "", notices);
    Notices ofSorting;
    sortAndCheck(numbers, place, ofSorting);
    return numbers;
}

} // namespace plumb
