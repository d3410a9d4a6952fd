#pragma once

// Converts C++ values to and from the cells of a project file.

#include "core/project/fields.h"
#include "core/project/tables.h"
#include <concepts>

namespace plumb {

// NaN and empty optionals are stored as NULL, an enumerator as its name, and a list as one line per entry.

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

/// Says why a cell cannot be read. The reader of the row adds the names of the table and the column.
struct UnfitCell : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// Each fromCell overload throws UnfitCell if the cell holds the wrong kind of value. NULL is read as empty
// text, as the integer 0, or as NaN.
void fromCell(const StoredValue& cell, std::string& text);
void fromCell(const StoredValue& cell, double& number);
void fromCell(const StoredValue& cell, std::int64_t& number);
void fromCell(const StoredValue& cell, int& number);
void fromCell(const StoredValue& cell, bool& flag);
void fromCell(const StoredValue& cell, Value& value);
/// Sets `blob` to an empty string if the cell does not hold a blob.
void fromCell(const StoredValue& cell, Blob& blob);
void fromCell(const StoredValue& cell, Date& date);
void fromCell(const StoredValue& cell, Month& month);
void fromCell(const StoredValue& cell, std::vector<std::string>& lines);
void fromCell(const StoredValue& cell, std::vector<int>& numbers);
void fromCell(const StoredValue& cell, std::vector<double>& numbers);
void fromCell(const StoredValue& cell, ChartData& chart);

/// The names under which the enumerators of one enumeration are stored, in order of value.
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
/// Returns the index of `word` in `words`. Throws UnfitCell if it is not there.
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

template <class T>
StoredValue toCell(const std::optional<T>& value) {
    return value ? toCell(*value) : StoredValue();
}

template <class T>
void fromCell(const StoredValue& cell, std::optional<T>& value) {
    value.reset();
    if (!std::holds_alternative<std::monostate>(cell))
        fromCell(cell, value.emplace());
}

} // namespace plumb
