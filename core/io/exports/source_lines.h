// Exports scenarios in the NAIC's layout by copying the lines of the file that they were imported from.
#pragma once

#include "core/io/exports/export_template.h"
#include "core/io/imports/keyed_table.h"
#include "core/scenarios/imported_set.h"

namespace plumb {

/// The part of the source file to copy.
struct LineSelection {
    /// The scenario numbers, in ascending order.
    std::vector<int> numbers;
    int months = 0;
    /// Whether each column of the source is kept.
    std::vector<bool> columns;
    /// If true, each scenario's number is replaced by its position in `numbers`, from 1.
    bool renumbers = false;
};

/// Returns the names of the text files that the scenarios were read from, if the import recorded them.
std::vector<std::string> sourceTableNames(const ImportedSet& imported);

/// Returns the source's columns in their order, each with the id of its series if it has one.
std::vector<ExportColumn> sourceColumns(const KeyedTable& source);

/// Passes the header and the selected lines to `write`, in the source's order, with every kept
/// cell unchanged. Throws InputError if the source is not the file that `imported` was read from,
/// which shows only at its end.
void copySourceLines(const KeyedTable& source, const ImportedSet& imported, const LineSelection& selection,
                     const std::function<void(std::string_view)>& write, const Job& job);

} // namespace plumb
