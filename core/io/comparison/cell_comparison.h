// Checks a company's scenario file against a reference, such as the NAIC's own, cell by cell.
#pragma once

#include "core/compute/job.h"
#include "core/studies/study.h"

#include <filesystem>
#include <set>

namespace plumb {

struct CellComparison {
    /// The size of one of the two tables.
    struct Extent {
        std::string name;
        std::string sha256;
        long long scenarios = 0;
        long long rows = 0;
        /// The number of columns, not counting those of the scenario and the time.
        long long columns = 0;
        /// The distinct times, in ascending order.
        std::set<float> months;
    };

    struct Difference {
        int scenario = 0;
        /// The number in the file itself, which differs if the file was renumbered.
        std::string scenarioInFile;
        double month = 0;
        std::string column;
        /// The line of the file, and its cell as written.
        int line = 0;
        std::string value;
        /// The reference's cell, or nothing if it lacks that scenario, month or column.
        std::optional<std::string> expected;
    };

    Extent file;
    Extent reference;
    /// The first cell that differs, in the file's order of lines and columns.
    std::optional<Difference> firstDifference;
    long long differingRows = 0;
    long long differingScenarios = 0;
    /// Says why a projection could not use the file as it is, even if every cell agrees.
    Notices gaps;
    Notices notices;
};

/// Two cells agree if they are the same number, however it is written, or else the same text. The file may
/// have fewer scenarios, months and columns than the reference, in any order. If its scenarios were
/// renumbered from 1, `originalNumbers` holds their numbers in the reference. Neither table is held in
/// memory. Throws InputError or Canceled.
CellComparison compareCells(const std::filesystem::path& file, const std::filesystem::path& reference,
                            const std::vector<int>& originalNumbers, const Job& job);

/// Returns the outcome in words, with a table of the two files.
Study comparisonStudy(const CellComparison& comparison);

} // namespace plumb
