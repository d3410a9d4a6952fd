// Imports a user's scenario files from a file, a folder or a zip.
#pragma once

#include "core/io/layouts/mapping.h"
#include "core/io/proposals/scenario_proposals.h"
#include "core/run/request.h"

namespace plumb {

/// The user's choices for reading scenario files. Whatever is not set is taken from the files or inferred.
struct ImportOptions {

    /// The date of time zero.
    std::optional<Date> date;
    /// The months between consecutive values.
    std::optional<int> step;
    std::optional<FactorKind> factors;
    /// The unit of the yields: Percent, or Number for decimals.
    std::optional<Unit> units;
    std::optional<Mapping> mapping;
    /// The criteria packs to apply. If there are none, naic-2023 and naic-2026 are used.
    std::vector<std::string> packs;
    std::optional<DateOrder> dateOrder;
    /// The sheet to read from a workbook. If it is empty, every sheet that holds scenarios is read.
    std::string sheet;
    /// If this is true, files in the Academy layout are compared with the prescribed scenarios.
    bool audit = true;
    /// Dated curves other than the bundled ones, against which a release's date is checked.
    std::vector<Start> knownStarts;
};

/// The first rows and the guessed mappings of the tables at a path, for the user to confirm before importing.
struct InspectedScenarios {
    struct Table {
        std::string name;
        TableHead head;
        Mapping mapping;
    };

    /// The files that were recognized by their Academy names, and the head of the first of them.
    std::vector<std::string> academyFiles;
    TableHead academyHead;
    std::vector<Table> tables;

    /// Returns whether any table is in a layout that Plumbline does not recognize.
    bool needsMapping() const;
    /// Returns the only table's mapping, or else one whose `files` has a mapping for each table.
    Mapping mapping() const;
};

/// Reads the first rows of each table, skipping those that an import would ignore. Throws InputError.
InspectedScenarios inspectScenarios(const std::filesystem::path& path, const std::string& sheet = {});
/// Reads and checks the scenarios, derives excess returns, and returns a request to judge them. Notices are
/// stored in the request's imported set. Throws InputError or Canceled.
RunRequest importScenarios(const std::filesystem::path& path, const ImportOptions& options, const Job& job);

} // namespace plumb
