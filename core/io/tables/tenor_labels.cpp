#include "core/io/tables/table_labels.h"

#include "core/text/number.h"
#include "core/text/words.h"

#include <algorithm>
#include <array>

namespace plumb {
namespace {

/// Removes the words that only describe a Treasury par yield. Any other word may indicate another rate.
std::string stripTreasuryWords(std::string_view text) {
    constexpr std::array<std::string_view, 15> treasuryWords{
        "ustreasury", "treasury", "constant", "maturity", "yield", "index", "usgg", "rate",
        "tsy",        "cmt",      "par",      "ust",      "us",    "u.s.",  "t"};
    for (size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view word : treasuryWords) {
            if (text.starts_with(word))
                text.remove_prefix(word.size());
            if (word.size() > 2 && text.ends_with(word))
                text.remove_suffix(word.size());
            if (text.size() != before)
                break;
        }
    }
    return std::string(text);
}

} // namespace

std::optional<double> parseTenor(std::string_view label) {
    std::string text = lowerCase(label.substr(0, 100));
    // H.15 names its nominal constant maturities RIFLGFCM03_N.B, RIFLGFCY20_N.M and so on.
    if (const size_t code = text.find("riflgfc");
        code != std::string::npos && text.size() >= code + 12 && text.substr(code + 10, 2) == "_n")
        text = text.substr(code + 8, 2) + text[code + 7];
    if (text.starts_with("bc_"))
        text = text.starts_with("bc_1_5") ? "1.5" + text.substr(6) : text.substr(3);
    if (const size_t remark = text.find('('); remark != std::string::npos && text.ends_with("%)"))
        text.resize(remark);
    std::erase_if(text, [](char letter) {
        return std::string_view(" -_\xC2\xA0").find(letter) != std::string_view::npos;
    });
    if (const size_t prefix = text.starts_with("dgs") ? 3 : text.starts_with("gs") ? 2 : 0; prefix > 0)
        text = text.substr(prefix) + (std::isdigit(static_cast<unsigned char>(text.back())) != 0 ? "y" : "");
    text = stripTreasuryWords(text);
    const size_t cut = std::min(text.find_first_not_of("0123456789.,"), text.size());
    const auto number = parseQuantity(text.substr(0, cut), DecimalMark::PointOrComma);
    const std::string unit = text.substr(cut);
    if (!number || number->number <= 0)
        return std::nullopt;
    for (const char* months : {"m", "mo", "mos", "mth", "month", "months"})
        if (unit == months)
            return number->number / 12;
    for (const char* years : {"y", "yr", "yrs", "year", "years"})
        if (unit == years)
            return number->number;
    return std::nullopt;
}

} // namespace plumb
