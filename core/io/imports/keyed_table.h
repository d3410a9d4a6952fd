// Opens one long table of scenarios for reading its own lines and cells, without importing it.
#pragma once

#include "core/io/layouts/mapping.h"
#include "core/io/tables/table_files.h"

namespace plumb {

/// A table in the NAIC's layout or the plain one, whose rows are keyed by scenario and time.
struct KeyedTable {
    /// `path` is the table, or a folder or zip that holds it. Throws InputError if there is not exactly one
    /// such table.
    explicit KeyedTable(const std::filesystem::path& path);

    TableFile file;
    TableHead head;
    Mapping mapping;
    size_t scenarioColumn = 0;
    size_t timeColumn = 0;
};

} // namespace plumb
