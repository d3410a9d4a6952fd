#pragma once

#include "core/market/start.h"
#include "core/models/parameter.h"

#include <array>

namespace plumb {

/// The words of `rates.bounds`, today's first.
inline constexpr std::array<const char*, 2> kBoundsForms{"after-drift", "before-drift"};

/// What a comparison of a user's files with the scenarios of the Academy's workbook found.
struct Audit {
    /// What was found of the figures. Empty if there was no comparison.
    std::string verdict;
    /// Whether every figure of the workbook's series was compared, and is the workbook's.
    bool exact = false;
    /// The mean reversion point and the form of the soft bounds that the yields follow, if any.
    double point = kUndefined;
    std::string bounds;
    /// The workbook's number for each scenario, or 0. Empty for files with other random numbers.
    std::vector<int> numbers;
};

/// Where the inputs that were found are not those prescribed for the start, which the user may change later.
std::vector<std::string> doubtsAboutInputs(const Audit& audit, const Start& start);
/// Returns whether the start is on or after 1 January 2026, when the NAIC's generator replaced the Academy's.
bool isAfterAcademyGenerator(const Start& start);
/// Those and the audit's verdict, for the user and the memo.
std::string wholeVerdict(const Audit& audit, const Start& start);

/// The parameters of the prescribed scenarios, for rates, equity and the bond funds.
Values prescribedValues(double point, const std::string& bounds);

} // namespace plumb
