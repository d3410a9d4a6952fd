#include "core/project/cells.h"

#include "core/io/results/chart_json.h"
#include "core/text/words.h"
#include <algorithm>
#include <charconv>
#include <cmath>
#include <fmt/format.h>
#include <sstream>
#include <utility>

namespace plumb {
namespace {

const std::string& textIn(const StoredValue& cell) {
    if (!std::holds_alternative<std::string>(cell) && !std::holds_alternative<std::monostate>(cell))
        throw CellFormatError("is not text");
    return storedText(cell);
}

std::int64_t integerIn(const StoredValue& cell) {
    if (const auto* integer = std::get_if<std::int64_t>(&cell))
        return *integer;
    if (!std::holds_alternative<std::monostate>(cell))
        throw CellFormatError("is not a whole number");
    return 0;
}

template <class T>
T valueOrThrow(const std::optional<T>& parsed, const char* fault) {
    if (!parsed)
        throw CellFormatError(fault);
    return *parsed;
}

} // namespace

StoredValue toCell(std::string_view text) {
    return std::string(text);
}

StoredValue toCell(double number) {
    return std::isnan(number) ? StoredValue() : number;
}

StoredValue toCell(const Value& value) {
    return std::visit([](const auto& held) { return toCell(held); }, value);
}

StoredValue toCell(Date date) {
    return formatDate(date);
}

StoredValue toCell(Month month) {
    return formatMonth(month);
}

StoredValue toCell(const std::vector<std::string>& lines) {
    return join(lines, "\n");
}

StoredValue toCell(const std::vector<int>& numbers) {
    return fmt::format("{}", fmt::join(numbers, "\n"));
}

StoredValue toCell(const std::vector<double>& numbers) {
    return fmt::format("{}", fmt::join(numbers, "\n"));
}

StoredValue toCell(const ChartData& chart) {
    return chartJson(chart);
}

void fromCell(const StoredValue& cell, std::string& text) {
    text = textIn(cell);
}

void fromCell(const StoredValue& cell, double& number) {
    if (const auto* real = std::get_if<double>(&cell))
        number = *real;
    else if (const auto* integer = std::get_if<std::int64_t>(&cell))
        number = static_cast<double>(*integer);
    else if (std::holds_alternative<std::monostate>(cell))
        number = kUndefined;
    else
        throw CellFormatError("holds text in place of a number");
}

void fromCell(const StoredValue& cell, std::int64_t& number) {
    number = integerIn(cell);
}

void fromCell(const StoredValue& cell, int& number) {
    if (!std::in_range<int>(integerIn(cell)))
        throw CellFormatError("is out of range");
    number = static_cast<int>(integerIn(cell));
}

void fromCell(const StoredValue& cell, bool& flag) {
    flag = integerIn(cell) != 0;
}

void fromCell(const StoredValue& cell, Value& value) {
    if (std::holds_alternative<std::monostate>(cell))
        throw CellFormatError("is empty");
    if (std::holds_alternative<std::string>(cell))
        value = textIn(cell);
    else
        fromCell(cell, value.emplace<double>());
}

void fromCell(const StoredValue& cell, Blob& blob) {
    const auto* held = std::get_if<Blob>(&cell);
    blob = held != nullptr ? *held : std::make_shared<const std::string>();
}

void fromCell(const StoredValue& cell, Date& date) {
    date = valueOrThrow(parseDate(textIn(cell)), "is not a date");
}

void fromCell(const StoredValue& cell, Month& month) {
    month = valueOrThrow(parseMonth(textIn(cell)), "is not a month");
}

void fromCell(const StoredValue& cell, std::vector<std::string>& lines) {
    lines.clear();
    std::istringstream text(textIn(cell));
    for (std::string line; std::getline(text, line);)
        lines.push_back(line);
}

void fromCell(const StoredValue& cell, std::vector<int>& numbers) {
    std::vector<std::string> lines;
    fromCell(cell, lines);
    numbers.clear();
    for (const std::string& line : lines) {
        int number = 0;
        if (std::from_chars(line.data(), line.data() + line.size(), number).ec != std::errc())
            throw CellFormatError("is not a list of whole numbers");
        numbers.push_back(number);
    }
}

void fromCell(const StoredValue& cell, std::vector<double>& numbers) {
    std::vector<std::string> lines;
    fromCell(cell, lines);
    numbers.clear();
    for (const std::string& line : lines)
        numbers.push_back(valueOrThrow(parseQuantity(line), "is not a list of numbers").value());
}

void fromCell(const StoredValue& cell, ChartData& chart) {
    chart = parseChart(textIn(cell));
}

EnumNames enumNames(Unit) {
    static const std::array names{unitName(Unit::Number), unitName(Unit::Percent),
                                  unitName(Unit::BasisPoints), unitName(Unit::Months), unitName(Unit::Years)};
    return names;
}

size_t indexOfName(EnumNames words, const std::string& word) {
    const auto found = std::ranges::find(words, word);
    if (found == words.end())
        throw CellFormatError("holds the unknown word " + inQuotes(word));
    return static_cast<size_t>(found - words.begin());
}

} // namespace plumb
