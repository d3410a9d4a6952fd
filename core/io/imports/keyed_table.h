// Opens one long table of scenarios for reading its own lines and cells, without importing it.
#pragma once

#include "core/io/layouts/mapping.h"
#include "core/io/tables/table_files.h"

namespace plumb {

/// A table, such as the NAIC's, with a row for each scenario and time and a column for each series.
struct KeyedTable {
    /// `path` is the table, or a folder or zip that holds it. Of several tables, the one named `preferred` is
    /// taken. Throws InputError unless that leaves exactly one.
    explicit KeyedTable(const std::filesystem::path& path, const std::string& preferred = {});

    TableFile file;
    TableHead head;
    Mapping mapping;
    size_t scenarioColumn = 0;
    size_t timeColumn = 0;
    /// The other tables of the folder or zip, if this one was taken because it is named as a release.
    std::vector<std::string> skipped;
};

} // namespace plumb
