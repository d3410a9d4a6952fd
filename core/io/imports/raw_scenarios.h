// Holds scenarios as their files give them, before units are converted and returns are compounded.
#pragma once

#include "core/io/layouts/mapping.h"
#include "core/scenarios/simulation.h"
#include "core/scenarios/stored_paths.h"

namespace plumb {

inline constexpr int kMaxMonths = 12 * kMaxYears;

struct RawSeries {
    std::string id;
    std::string place;
    Mapping::Kind values;
    /// The values, with a row for each time step rather than for each month.
    StoredPaths paths;
    /// True for a fund whose file does not say whether its factors are cumulative.
    bool factorKindUnstated = false;
    /// The error of rounding each value to a float, kept for a fund that may be from the Academy workbook.
    std::optional<Paths> remainders;
};

struct RawScenarios {
    std::string place;
    /// The scenario numbers in ascending order, counted from 1 if the file has none.
    std::vector<int> numbers;
    /// The scenario names in the order of `numbers`, if the file names its scenarios.
    std::vector<std::string> names;
    /// The months between consecutive values, or 0 if the file does not show it.
    int step = 0;
    /// True if the file gives the unit of its times, so that they were not merely assumed to be months.
    bool stepIsStated = false;
    /// The date of time zero, if the times are dates.
    std::optional<Date> date;
    std::vector<RawSeries> series;

    /// Returns whether the numbers are exactly 1 to n.
    bool countsFromOne() const { return numbers.front() == 1 && numbers.back() == std::ssize(numbers); }
    int steps() const { return series.front().paths.size().months; }
};

/// Merges files that hold different series of the same scenarios.
/// `files` must not be empty. Throws InputError if they are inconsistent.
RawScenarios mergeScenarioFiles(std::vector<RawScenarios> files);

/// Parses the cell in a zero-based column, or throws InputError. A cell with a unit sign is converted to the
/// scale of `values`, so "5%" is 5 in a Percent column and 0.05 in a Decimal one.
double parseCellValue(const Row& row, size_t column, const std::string& place,
                      Mapping::Kind values = Mapping::Kind::Decimal);
/// Throws an InputError that says that the file exceeds `limit`, such as "100 years".
[[noreturn]] void refuseOversized(const std::string& place, const char* limit);

} // namespace plumb
