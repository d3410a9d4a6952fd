// Proposes what the rows and columns of a table mean. The heuristics for doing so are in this folder.
#pragma once

#include "core/io/tables/mapped_table.h"
#include "core/io/tables/table_files.h"

namespace plumb {

/// Loads the table, and maps it by the user's choices, then by any known layout, and then by its headings and
/// contents. What stays unclear becomes the table's `question`. Throws InputError if no choice could make the
/// table readable.
MappedTable proposeMapping(TableKind kind, const TableFile& file, const TableChoices& choices);
/// Maps a text file, the chosen sheet, or a workbook's only suitable sheet. If several suit, the first is
/// mapped, with a question.
MappedTable proposeMapping(TableKind kind, const std::filesystem::path& path, const TableChoices& choices);

/// Returns the roles that a user may give to the columns of holdings, results, payments or mortality rates.
std::vector<ColumnRole> rolesOf(TableKind kind);

} // namespace plumb
