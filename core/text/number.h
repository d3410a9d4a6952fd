#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace plumb {

/// A figure that does not exist, such as the skew of a constant.
inline constexpr double kUndefined = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// How a figure is shown. Values are always held as plain decimals.
enum class Unit { Number, Percent, BasisPoints, Months, Years };

std::string_view unitName(Unit unit);
std::optional<Unit> unitNamed(std::string_view name);
/// "%", " bp", " months" or nothing.
std::string_view unitSuffix(Unit unit);

/// 0.035 is 3.5 in percent, exactly: only the decimal point moves.
double toShown(double value, Unit unit);
double fromShown(double shown, Unit unit);

/// A number as typed: "0.035", "3.5%", "3,5 %" or "350bp".
struct Quantity {
    double number = 0;
    std::optional<Unit> unit;

    /// The plain decimal, with `assumed` standing in for a unit that was not typed.
    double value(Unit assumed = Unit::Number) const { return fromShown(number, unit.value_or(assumed)); }
};

enum class DecimalMark { Point, PointOrComma };

/// Empty unless the whole text is one finite number.
std::optional<Quantity> parseQuantity(std::string_view text, DecimalMark mark = DecimalMark::Point);

/// With as many digits as the value needs, up to ten: "3.5%".
std::string formatValue(double value, Unit unit);
/// The decimals with which tables show a unit.
int decimalsFor(Unit unit);
/// With a fixed number of decimals, or a dash where undefined: "3.50%".
std::string formatFixed(double value, Unit unit, int decimals);
/// "10,000".
std::string formatCount(long long count);

/// The double with the same shortest decimal spelling, so that a stored 0.0443f reads as 0.0443.
double widen(float value);

} // namespace plumb
