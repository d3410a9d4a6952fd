// Describes how a user's files compare with the prescribed scenarios of the Academy's workbook.
#pragma once

#include "core/market/start.h"
#include "core/models/parameter.h"

#include <array>

namespace plumb {

/// The choices of `rates.bounds`. The workbook's current form comes first.
inline constexpr std::array<const char*, 2> kSoftBoundForms{"after-drift", "before-drift"};

struct Audit {
    /// The result in sentences for the user. It is empty if there was no comparison.
    std::string verdict;
    /// True if every value of the workbook's series was compared and matched.
    bool exact = false;
    /// The mean reversion point and soft bounds that the yields follow, or NaN and "" if unknown.
    double point = kUndefined;
    std::string bounds;
    /// The workbook's number for each scenario, or 0. The list is empty for files with other random numbers.
    std::vector<int> numbers;
};

/// Returns a clause for each audited input that differs from the one prescribed for `start` or cannot be
/// checked. The audit does not store these, because the user may change the start later.
std::vector<std::string> auditInputWarnings(const Audit& audit, const Start& start);
/// Returns whether the start is on or after 1 January 2026, when the NAIC's generator replaced the Academy's.
bool isAfterAcademyGenerator(const Start& start);
/// Returns the audit's verdict together with any input warnings, for the user and the memo.
std::string describeAudit(const Audit& audit, const Start& start);

/// Returns the prescribed parameters, without credit, for a mean reversion point and one of kSoftBoundForms.
Values prescribedValues(double point, const std::string& bounds);

} // namespace plumb
