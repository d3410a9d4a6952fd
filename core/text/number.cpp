#include "core/text/number.h"

#include "core/text/words.h"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace plumb {
namespace {

struct UnitFormat {
    std::string_view name;
    std::string_view suffix;
    int decimalShift;
    int decimals;
};

constexpr std::array<UnitFormat, 5> kUnits{{{"number", "", 0, 3},
                                            {"percent", "%", 2, 2},
                                            {"basis_points", " bp", 4, 1},
                                            {"months", " months", 0, 0},
                                            {"years", " years", 0, 1}}};

const UnitFormat& unitFormat(Unit unit) {
    return kUnits.at(static_cast<size_t>(unit));
}

// Multiplying by 100 would turn 0.07 into 7.000000000000001.
double shiftDecimalPoint(double value, int places) {
    if (places == 0 || !std::isfinite(value))
        return value;
    std::array<char, 48> text{};
    char* const limit = text.data() + text.size();
    char* end = std::to_chars(text.data(), limit, value, std::chars_format::scientific).ptr;
    char* const exponentText = std::find(text.data(), end, 'e') + 1;
    int exponent = 0;
    std::from_chars(exponentText + (*exponentText == '+' ? 1 : 0), end, exponent);
    end = std::to_chars(exponentText, limit, exponent + places).ptr;
    fast_float::from_chars(text.data(), end, value);
    return value;
}

} // namespace

std::string_view unitName(Unit unit) {
    return unitFormat(unit).name;
}

std::optional<Unit> parseUnitName(std::string_view name) {
    const UnitFormat* const found = findBy(kUnits, name, &UnitFormat::name);
    return found != nullptr ? std::optional(static_cast<Unit>(found - kUnits.data())) : std::nullopt;
}

std::string_view unitSuffix(Unit unit) {
    return unitFormat(unit).suffix;
}

double toDisplay(double value, Unit unit) {
    return shiftDecimalPoint(value, unitFormat(unit).decimalShift);
}

double fromDisplay(double shown, Unit unit) {
    return shiftDecimalPoint(shown, -unitFormat(unit).decimalShift);
}

std::optional<Quantity> parseQuantity(std::string_view text, DecimalMark mark) {
    std::string digits(trimmed(text));
    constexpr std::string_view kMinusSign = "−";
    if (digits.starts_with(kMinusSign))
        digits.replace(0, kMinusSign.size(), 1, '-');
    else if (digits.starts_with('+') && !digits.starts_with("+-"))
        digits.erase(0, 1);
    if (mark == DecimalMark::PointOrComma)
        std::ranges::replace(digits, ',', '.');

    Quantity quantity;
    const char* const end = digits.data() + digits.size();
    const auto parsed = fast_float::from_chars(digits.data(), end, quantity.number);
    if (parsed.ec != std::errc{} || !std::isfinite(quantity.number))
        return std::nullopt;
    if (parsed.ptr == end)
        return quantity;
    const std::string suffix = lowerCase(trimmed({parsed.ptr, end}));
    if (suffix == "%")
        quantity.unit = Unit::Percent;
    else if (suffix == "bp" || suffix == "bps")
        quantity.unit = Unit::BasisPoints;
    else
        return std::nullopt;
    return quantity;
}

std::string formatValue(double value, Unit unit) {
    return fmt::format("{:.10g}{}", toDisplay(value, unit) + 0.0, unitSuffix(unit));
}

int defaultDecimals(Unit unit) {
    return unitFormat(unit).decimals;
}

std::string formatFixed(double value, Unit unit, int decimals) {
    if (!std::isfinite(value))
        return "–";
    std::string text = fmt::format("{:.{}f}", toDisplay(value, unit), decimals);
    if (text.starts_with('-') && text.find_first_of("123456789") == std::string::npos)
        text.erase(0, 1);
    return text.append(unitSuffix(unit));
}

std::string formatCount(long long count) {
    std::string text = std::to_string(count);
    const size_t sign = count < 0 ? 1 : 0;
    for (size_t end = text.size(); end > 3 + sign; end -= 3)
        text.insert(end - 3, 1, ',');
    return text;
}

double widen(float value) {
    double wide = value;
    std::array<char, 32> text{};
    const char* const end = std::to_chars(text.data(), text.data() + text.size(), value).ptr;
    fast_float::from_chars(text.data(), end, wide);
    return wide;
}

} // namespace plumb
