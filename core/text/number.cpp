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

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// Returns whether the cell had any of the symbols, each of which becomes `replacement`.
bool replaceSymbols(std::string& cell, std::initializer_list<std::string_view> symbols, char replacement) {
    bool found = false;
    for (const std::string_view symbol : symbols)
        for (size_t at = cell.find(symbol); at != std::string::npos; at = cell.find(symbol, at + 1)) {
            cell.replace(at, symbol.size(), 1, replacement);
            found = true;
        }
    return found;
}

/// Removes the separators from a number such as 12,345,678.9. Returns false unless they all separate
/// thousands.
bool removeThousandsSeparators(std::string& text, char separator) {
    const size_t start = std::min(text.find_first_of("0123456789"), text.size());
    const size_t end =
        std::min(text.find_first_not_of(std::string("0123456789") + separator, start), text.size());
    if (text.find_first_of("eE") != std::string::npos || text.find(separator) < start ||
        text.find(separator, end) != std::string::npos || end - start < 5 || (end - start) % 4 == 0 ||
        text[start] == '0' || (start > 0 && contains(std::string_view(".,"), text[start - 1])))
        return false;
    for (size_t at = start; at < end; ++at)
        if ((text[at] == separator) != ((end - at) % 4 == 0))
            return false;
    std::erase(text, separator);
    return true;
}

} // namespace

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

double roundToDigits(double value, int digits) {
    return parseQuantity(fmt::format("{:.{}g}", value, digits)).value().number + 0.0;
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
    if (mark != DecimalMark::Point)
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

std::optional<Quantity> parseCell(std::string_view cell, DecimalMark mark) {
    constexpr size_t kMaxNumberBytes = 400;
    if (const auto plain = mark != DecimalMark::Comma ? parseQuantity(cell) : std::nullopt;
        plain || cell.size() > kMaxNumberBytes)
        return plain;
    std::string spaced(cell);
    const bool hasCurrency = replaceSymbols(spaced, {"$", "€", "£"}, ' ');
    replaceSymbols(spaced, {"\xC2\xA0", "\xE2\x80\xAF"}, ' ');
    replaceSymbols(spaced, {"’"}, '\'');
    std::string text;
    for (size_t at = 0; at < spaced.size(); ++at)
        if (spaced[at] != ' ' || (!text.empty() && isDigit(text.back()) && isDigit(spaced[at + 1])))
            text += spaced[at];
    if (hasCurrency && text == "-")
        return Quantity();
    if (text.size() > 1 && text.ends_with('-'))
        text = '-' + text.substr(0, text.size() - 1);
    else if (text.starts_with('(') && text.ends_with(')'))
        text = '-' + text.substr(1, text.size() - 2);
    if (const size_t last = text.find_last_of(".,");
        mark == DecimalMark::PointOrComma && last != std::string::npos)
        mark =
            (text[last] == ',') == (text.find(text[last]) == last) ? DecimalMark::Comma : DecimalMark::Point;
    for (const char separator : {mark == DecimalMark::Comma ? '.' : ',', ' ', '\''})
        if (text.find(separator) != std::string::npos && !removeThousandsSeparators(text, separator))
            return std::nullopt;
    return parseQuantity(text, mark);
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

void appendFloat(std::string& text, float value) {
    std::array<char, 64> digits{};
    const auto result =
        std::to_chars(digits.data(), digits.data() + digits.size(), value + 0.0F, std::chars_format::fixed);
    text.append(digits.data(), result.ptr);
}

double widen(float value) {
    double wide = value;
    std::array<char, 32> text{};
    const char* const end = std::to_chars(text.data(), text.data() + text.size(), value).ptr;
    fast_float::from_chars(text.data(), end, wide);
    return wide;
}

} // namespace plumb
