// Names the layouts of scenario files, and converts between series ids and their file names and headings.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace plumb {

/// Academy has a file for each series, and Workbook has the files of the Academy's Excel generator. Naic and
/// Plain are single tables with a row for each scenario and month.
enum class Layout { Academy, Naic, Plain, Workbook };

inline constexpr std::array<std::string_view, 4> kLayoutNames{"airg", "goes", "csv", "workbook"};
inline constexpr std::array<std::string_view, 4> kStepNames{"monthly", "quarterly", "semiannual", "annual"};
inline constexpr std::array kStepMonths{1, 3, 6, 12};

constexpr bool isFolderLayout(Layout layout) {
    return layout == Layout::Academy || layout == Layout::Workbook;
}

/// Appends the fewest digits that read back as the same float. There is no exponent, which some projection
/// systems cannot read.
void appendFloat(std::string& text, float value);

/// Returns whether the name ends in .csv, .txt or .tsv, in any letter case.
bool hasTableExtension(const std::string& fileName);

/// Returns a series' file stem in the Academy layout, such as "UST_20y" or "US", or "" if it has no file.
std::string academyFileStem(const std::string& id);
/// Returns the id of the series that an Academy file name stands for. Ignores letter case, the extension, and
/// any suffix that starts with a digit, a space or one of _ - . (
std::optional<std::string> findAcademySeries(const std::string& fileName);
/// Returns whether the name is that of the workbook's single file of all tenors, such as "UST.csv".
bool isAcademyRatesFile(const std::string& fileName);
/// Returns whether `findAcademySeries` or `isAcademyRatesFile` recognizes the name.
bool isAcademyFileName(const std::string& fileName);
/// Returns the names in order, less a shared prefix or suffix if removing it yields more Academy file names.
std::vector<std::string> withoutCommonAffix(std::span<const std::string> fileNames);

/// Returns a series' name in the NAIC layout, such as "Large Cap", or "" if the layout lacks the series.
std::string naicName(const std::string& id);
/// Returns the id of the government fund against which a corporate fund's excess return is measured.
std::string governmentFundFor(const std::string& corporate);

/// Returns a NAIC heading's series id and whether it holds returns. An unknown fund's name serves as its id.
std::optional<std::pair<std::string, bool>> findNaicSeries(const std::string& heading);

} // namespace plumb
