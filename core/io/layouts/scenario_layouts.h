// Names the layouts of scenario files, and converts between series ids and their file names and headings.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace plumb {

/// Academy has a file for each series, and Workbook has the files of the Academy's Excel generator. Naic and
/// Plain are single tables with a row for each scenario and month.
enum class Layout { Academy, Naic, Plain, Workbook };

inline constexpr std::array<std::string_view, 4> kLayoutNames{"airg", "goes", "csv", "workbook"};
inline constexpr std::array<std::string_view, 4> kStepNames{"monthly", "quarterly", "semiannual", "annual"};
inline constexpr std::array<std::string_view, 5> kTimeUnitNames{"months", "quarters", "half_years", "years",
                                                                "dates"};
inline constexpr std::array kStepMonths{1, 3, 6, 12};

constexpr bool isFolderLayout(Layout layout) {
    return layout == Layout::Academy || layout == Layout::Workbook;
}

/// Returns a series' file stem in the Academy layout, such as "UST_20y" or "US", or "" if it has no file.
std::string academyFileStem(const std::string& id);
/// Returns the id of the series that the whole file name stands for in the Academy layout, in any letter
/// case.
std::optional<std::string> findAcademySeries(const std::string& fileName);
/// Returns whether the name is that of one series, or of the workbook's file of all tenors, UST.csv.
bool isAcademyFileName(const std::string& fileName);
/// Removes the suffix that the workbook can add to every name. It must be on both the US file and the
/// Treasury file.
std::vector<std::string> withoutWorkbookSuffix(std::vector<std::string> fileNames);

/// Returns a series' name in the NAIC layout, such as "Large Cap", or "" if the layout lacks the series.
std::string naicName(const std::string& id);
/// Returns the id of the government fund against which a corporate fund's excess return is measured.
std::string governmentFundFor(const std::string& corporate);

} // namespace plumb
