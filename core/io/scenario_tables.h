#pragma once

#include "core/compute/paths.h"
#include "core/io/scenario_layouts.h"

namespace plumb {

/// A series as a file holds it, before returns are compounded.
struct WrittenSeries {
    std::string id;
    std::string place;
    Mapping::Values values;
    /// A row for each time, whatever the months between them.
    Paths paths;
};

struct WrittenScenarios {
    std::vector<int> numbers;
    /// In months; 0 if the file does not tell.
    int step = 0;
    std::vector<WrittenSeries> series;
};

/// Skips title rows. Throws InputError if nothing looks like a header.
Row readHeader(DelimitedReader& reader);

// These refuse ragged rows, figures that are not numbers, and repeated or missing months, each with its
// place.

/// The rows after the header.
WrittenScenarios readMapped(DelimitedReader& reader, const Row& header, const Mapping& mapping,
                            Notices& notices, const Job& job);
/// A file of the Academy layout: no header, and a row for each scenario.
Paths readRows(DelimitedReader& reader, Notices& notices, const Job& job);

} // namespace plumb
