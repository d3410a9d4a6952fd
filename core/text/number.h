// Parses and formats numbers in display units, such as percent and basis points.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace plumb {

/// Marks a value that does not exist, such as the skew of a constant. Test for it with std::isnan.
inline constexpr double kUndefined = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// The unit in which a value is displayed. Values are always held as plain decimals: 3.5% is 0.035.
enum class Unit { Number, Percent, BasisPoints, Months, Years };

/// Returns the name by which files refer to the unit, such as "basis_points".
std::string_view unitName(Unit unit);
std::optional<Unit> parseUnitName(std::string_view name);
/// Returns the text that follows a number: "%", " bp", " months", " years" or "".
std::string_view unitSuffix(Unit unit);

/// Returns `value` × 10^`places`, rounded as if the result had been typed.
double shiftDecimalPoint(double value, int places);
/// Rounds a finite value to this many significant digits.
double roundToDigits(double value, int digits);
/// Converts 0.035 to 3.5 for Unit::Percent by moving the decimal point, which adds no rounding error.
double toDisplay(double value, Unit unit);
double fromDisplay(double shown, Unit unit);

/// A number as the user typed it, with its unit if one was given: "0.035", "3.5%", "3,5 %" or "350bp".
struct Quantity {
    double number = 0;
    std::optional<Unit> unit;

    /// Returns the plain decimal. `assumed` is the unit if none was typed.
    double value(Unit assumed = Unit::Number) const { return fromDisplay(number, unit.value_or(assumed)); }
};

/// With PointOrComma, a lone point or comma is the decimal mark, so "1,000" is 1.
enum class DecimalMark { Point, Comma, PointOrComma };

/// Returns nullopt unless the whole text is one finite number, optionally followed by "%", "bp" or "bps".
std::optional<Quantity> parseQuantity(std::string_view text, DecimalMark mark = DecimalMark::Point);
/// Parses a table's cell, which may also have thousands separators or a currency sign. Parentheses or a
/// closing dash make it negative, and a currency sign with only a dash is zero.
std::optional<Quantity> parseCell(std::string_view cell, DecimalMark mark = DecimalMark::PointOrComma);

/// Formats a value with as many significant digits as it needs, up to ten: "3.5%".
std::string formatValue(double value, Unit unit);
/// Returns the number of decimal places with which tables show values in the unit.
int defaultDecimals(Unit unit);
/// Formats a value with a fixed number of decimal places: "3.50%". NaN and infinity become a dash.
std::string formatFixed(double value, Unit unit, int decimals);
/// Formats an integer with thousands separators: "10,000".
std::string formatCount(long long count);

/// Appends the fewest digits that read back as the same float. There is no exponent, which some projection
/// systems cannot read.
void appendFloat(std::string& text, float value);

/// Returns the double with the same shortest decimal form, so that a stored 0.0443f reads as 0.0443.
double widen(float value);

} // namespace plumb
