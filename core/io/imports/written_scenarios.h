#pragma once

#include "core/compute/paths.h"
#include "core/io/imports/mapping.h"

namespace plumb {

inline constexpr int kMostMonths = 1200;

/// A series as a file holds it, before returns are compounded.
struct WrittenSeries {
    std::string id;
    std::string place;
    Mapping::Kind values;
    /// A row for each time, whatever the months between them.
    Paths paths;
    /// Whether it is a fund whose file does not say if its factors are cumulative.
    bool factorsUntold = false;
    /// For a fund that may be the workbook's, what a float lost of each figure.
    std::optional<Paths> remainders;
};

struct WrittenScenarios {
    std::string place;
    /// Rising. From 1 if the file has none.
    std::vector<int> numbers;
    /// In the order of the numbers, if the file names its scenarios.
    std::vector<std::string> names;
    /// In months; 0 if the file does not tell.
    int step = 0;
    /// Whether the file names the unit of its times, and they were not just taken for months.
    bool stepIsStated = false;
    /// Of time zero, if the times are dates.
    std::optional<Date> date;
    std::vector<WrittenSeries> series;

    bool countsFromOne() const { return numbers.front() == 1 && numbers.back() == std::ssize(numbers); }
    int steps() const { return series.front().paths.months(); }
};

/// Files with other series of the same scenarios, or the same series of other scenarios, as one set. Throws
/// InputError if they do not fit together.
WrittenScenarios joined(std::vector<WrittenScenarios> files);

// For the readers. Each throws InputError with the place.

/// A percent sign is part of the number, so `percent` columns are brought back to their own scale.
double figureAt(const Row& row, size_t column, const std::string& place,
                Mapping::Kind values = Mapping::Kind::Decimal);
[[noreturn]] void refuseSize(const std::string& place, const char* limit);

} // namespace plumb
