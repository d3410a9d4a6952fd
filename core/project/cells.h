#pragma once

#include "core/project/fields.h"
#include "core/project/tables.h"
#include <concepts>

namespace plumb {

// How each type stands in one cell of a project file. Undefined numbers and empty optionals are NULL, an enum
// is its word, and a list has a line for each entry.

StoredValue toCell(std::string_view text);
inline StoredValue toCell(const std::string& text) {
    return text;
}
inline StoredValue toCell(const char* text) {
    return text;
}
StoredValue toCell(double number);
StoredValue toCell(std::integral auto number) {
    return static_cast<std::int64_t>(number);
}
StoredValue toCell(const Value& value);
inline StoredValue toCell(const Blob& blob) {
    return blob;
}
StoredValue toCell(Date date);
StoredValue toCell(Month month);
StoredValue toCell(const std::vector<std::string>& lines);
StoredValue toCell(const std::vector<int>& numbers);
StoredValue toCell(const std::vector<double>& numbers);
StoredValue toCell(const ChartData& chart);

/// Why a cell cannot be read. The reader of the row adds where it is.
struct UnfitCell : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// These throw UnfitCell. NULL reads as empty text, as 0, or as an undefined number.
void fromCell(const StoredValue& cell, std::string& text);
void fromCell(const StoredValue& cell, double& number);
void fromCell(const StoredValue& cell, std::int64_t& number);
void fromCell(const StoredValue& cell, int& number);
void fromCell(const StoredValue& cell, bool& flag);
void fromCell(const StoredValue& cell, Value& value);
/// Empty for any other kind of value.
void fromCell(const StoredValue& cell, Blob& blob);
void fromCell(const StoredValue& cell, Date& date);
void fromCell(const StoredValue& cell, Month& month);
void fromCell(const StoredValue& cell, std::vector<std::string>& lines);
void fromCell(const StoredValue& cell, std::vector<int>& numbers);
void fromCell(const StoredValue& cell, std::vector<double>& numbers);
void fromCell(const StoredValue& cell, ChartData& chart);

using StoredWords = std::span<const std::string_view>;
inline StoredWords wordsFor(Verdict) {
    return kVerdictNames;
}
inline StoredWords wordsFor(StartSource) {
    return kStartSourceNames;
}
inline StoredWords wordsFor(Picker) {
    return kPickerNames;
}
inline StoredWords wordsFor(Ruling) {
    return kRulingNames;
}
inline StoredWords wordsFor(Tenor) {
    return kTenorNames;
}
inline StoredWords wordsFor(MeasureKind) {
    return kMeasureNames;
}
inline StoredWords wordsFor(Business) {
    return kBusinessNames;
}
inline StoredWords wordsFor(RunFact::Part) {
    return kFactPartNames;
}
inline StoredWords wordsFor(EarlierRun::Role) {
    return kEarlierRoleNames;
}
StoredWords wordsFor(Unit);
/// The position of a stored word among those that the format allows. Throws UnfitCell.
size_t positionOf(StoredWords words, const std::string& word);

template <class Enum>
requires std::is_enum_v<Enum> StoredValue toCell(Enum value) {
    return std::string(wordsFor(value)[static_cast<size_t>(value)]);
}

template <class Enum>
requires std::is_enum_v<Enum>
void fromCell(const StoredValue& cell, Enum& value) {
    std::string word;
    fromCell(cell, word);
    value = static_cast<Enum>(positionOf(wordsFor(Enum()), word));
}

template <class Held>
StoredValue toCell(const std::optional<Held>& value) {
    return value ? toCell(*value) : StoredValue();
}

template <class Held>
void fromCell(const StoredValue& cell, std::optional<Held>& value) {
    value.reset();
    if (!std::holds_alternative<std::monostate>(cell))
        fromCell(cell, value.emplace());
}

} // namespace plumb
