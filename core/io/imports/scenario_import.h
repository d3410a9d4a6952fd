#pragma once

#include "core/io/imports/mapping.h"
#include "core/run/request.h"

namespace plumb {

/// What the user says of files that do not tell it themselves.
struct ImportOptions {
    enum class Factors { Periodic, Cumulative };

    std::optional<Date> date;
    /// In months.
    std::optional<int> step;
    std::optional<Factors> factors;
    /// Of the yields: Percent or Number.
    std::optional<Unit> units;
    std::optional<Mapping> mapping;
    /// Empty for the NAIC's packs, naic-2023 and naic-2026.
    std::vector<std::string> packs;
    std::optional<DateOrder> dateOrder;
    /// Of a workbook. If empty, all that hold scenarios.
    std::string sheet;
    /// Whether files of the Academy layout are compared with the prescribed scenarios.
    bool audit = true;
};

/// A first look at a file, a folder or a zip.
struct ScenarioFiles {
    struct Table {
        std::string name;
        TableHead head;
        /// How it would be read.
        Mapping mapping;
    };

    /// Those that are known by their names, and the first rows of the first.
    std::vector<std::string> academyFiles;
    TableHead academyHead;
    std::vector<Table> tables;

    /// Whether some table is in no layout that Plumbline knows.
    bool needsMapping() const;
    /// For all the tables.
    Mapping mapping() const;
};

// These throw InputError.
ScenarioFiles inspectScenarios(const std::filesystem::path& path, const std::string& sheet = {});
RunRequest importScenarios(const std::filesystem::path& path, const ImportOptions& options, const Job& job);

} // namespace plumb
