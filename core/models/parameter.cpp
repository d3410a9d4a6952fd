#include "core/models/parameter.h"

#include "core/text/input_error.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

bool within(double number, Range range) {
    return number >= range.low && number <= range.high;
}

} // namespace

Value parseValue(const Parameter& parameter, std::string_view text, Unit assumed) {
    // An input field shows the suffix for years, so the text may still end with it.
    if (const std::string_view years = unitSuffix(Unit::Years);
        parameter.unit == Unit::Years && text.ends_with(years))
        text.remove_suffix(years.size());
    const auto quantity = parameter.valid ? parseQuantity(text) : std::nullopt;
    Value value = quantity ? Value(quantity->value(assumed)) : Value(lowerCase(trimmed(text)));
    if (quantity && !quantity->unit && assumed == Unit::Number &&
        !within(quantity->number, *parameter.valid) &&
        within(quantity->value(parameter.unit), *parameter.valid)) {
        const double intended = quantity->value(parameter.unit);
        throw InputError(
            ErrorCode::OutOfRange, parameter.key,
            fmt::format("{} is out of range: it takes {}. A bare number is a decimal, so write {} "
                        "or {}.",
                        quantity->number, describeDomain(parameter), formatValue(intended, parameter.unit),
                        intended));
    }
    checkValue(parameter, value);
    return value;
}

void checkValue(const Parameter& parameter, const Value& value) {
    if (const auto* word = std::get_if<std::string>(&value)) {
        if (!contains(parameter.choices, *word, &Choice::word))
            throw InputError(parameter.valid ? ErrorCode::NotANumber : ErrorCode::UnknownName, parameter.key,
                             fmt::format("{} is not {}. It takes {}.", inQuotes(*word),
                                         parameter.valid ? "a number" : "one of its choices",
                                         describeDomain(parameter)));
    } else if (!parameter.valid || !within(std::get<double>(value), *parameter.valid)) {
        throw InputError(ErrorCode::OutOfRange, parameter.key,
                         fmt::format("{} is out of range. It takes {}.", formatValue(parameter, value),
                                     describeDomain(parameter)));
    } else if (const double number = std::get<double>(value);
               parameter.whole && number != std::round(number)) {
        throw InputError(ErrorCode::NotAnInteger, parameter.key,
                         fmt::format("{} is not a whole number. Round it.", number));
    }
}

std::string formatValue(const Parameter& parameter, const Value& value) {
    const auto* number = std::get_if<double>(&value);
    return number != nullptr ? formatValue(*number, parameter.unit) : std::get<std::string>(value);
}

std::string describeDomain(const Parameter& parameter) {
    std::vector<std::string> options;
    if (parameter.valid)
        options.push_back(formatValue(parameter.valid->low, parameter.unit) + " to " +
                          formatValue(parameter.valid->high, parameter.unit));
    for (const Choice& choice : parameter.choices)
        options.push_back(choice.word);
    return joinList(options);
}

std::string fullLabel(const Parameter& parameter) {
    return (parameter.group.empty() ? "" : parameter.group + ": ") + parameter.label +
           (parameter.symbol.empty() ? "" : ' ' + parameter.symbol);
}

bool applies(const Parameter& parameter, const Values& values) {
    const auto other = values.find(parameter.when.key);
    const auto isSelected = [&](const std::string& word) { return other->second == Value(word); };
    return other == values.end() || std::ranges::any_of(parameter.when.words, isSelected);
}

double numericValue(const Parameter& parameter, const Values& values) {
    const Value& value = values.at(parameter.key);
    if (const auto* number = std::get_if<double>(&value))
        return *number;
    const auto choice = std::ranges::find(parameter.choices, std::get<std::string>(value), &Choice::word);
    return static_cast<double>(choice - parameter.choices.begin());
}

} // namespace plumb
