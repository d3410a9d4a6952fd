#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace plumb {

enum class Layout { Academy, Naic, Plain, Workbook };

inline constexpr std::array<std::string_view, 4> kLayoutNames{"airg", "goes", "csv", "workbook"};
inline constexpr std::array<std::string_view, 4> kStepNames{"monthly", "quarterly", "semiannual", "annual"};
inline constexpr std::array kStepMonths{1, 3, 6, 12};

constexpr bool isAFolder(Layout layout) {
    return layout == Layout::Academy || layout == Layout::Workbook;
}

/// Appends the fewest digits that read back as the same float. There is no exponent, which some projection
/// systems cannot read.
void appendFloat(std::string& text, float value);

/// Whether the name ends as those of the text files that are read from a folder or a zip.
bool hasTableExtension(const std::string& fileName);

/// "UST_20y" or "US"; empty for a series that the Academy layout does not hold.
std::string academyFileStem(const std::string& id);
/// In any letter case, with any ending, and with any suffix that a blank, a dash or a digit sets off.
std::optional<std::string> academySeries(const std::string& fileName);
/// Whether it is so named the workbook's one file of all the tenors.
bool isAcademyRatesFile(const std::string& fileName);
/// The names without a prefix or a suffix that hides the Academy's names in several of them.
std::vector<std::string> withoutCommonAffix(std::span<const std::string> fileNames);

/// "US Treasury 20 Year Yield - Coupon" or "Large Cap"; empty for a series that the NAIC layout does not
/// hold.
std::string naicName(const std::string& id);
/// The government fund, by its id, that a corporate one's excess return is taken against.
std::string governmentFundFor(const std::string& corporate);

/// The series of a heading of the NAIC layout, and whether its figures are returns.
std::optional<std::pair<std::string, bool>> naicSeries(const std::string& heading);

} // namespace plumb
