#pragma once

#include "core/io/scenario_layouts.h"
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
    /// Empty for those of the manifest, or else the NAIC's.
    std::vector<std::string> packs;
};

/// A first look at a file, a folder or a zip.
struct ScenarioFiles {
    /// The files of the Academy layout, if that is what it is.
    std::vector<std::string> academyFiles;
    /// Else the one table's header and first rows, and how it would be read.
    Row header;
    std::vector<Row> rows;
    Mapping mapping;
};

// These throw InputError.
ScenarioFiles inspectScenarios(const std::filesystem::path& path);
RunRequest importScenarios(const std::filesystem::path& path, const ImportOptions& options, const Job& job);

} // namespace plumb
