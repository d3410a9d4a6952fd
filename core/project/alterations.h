// Reports the changes that were made to a project file outside Plumbline.
#pragma once

#include "core/project/project.h"

namespace plumb {

/// Returns each set of imported scenarios that a candidate still in the project uses or once used. Equal sets
/// may be listed more than once. The pointers refer into `project`.
std::vector<const ImportedSet*> referencedImports(const Project& project);
/// Returns one of referencedImports() for each key, preferring a set that is not missing.
std::vector<const ImportedSet*> distinctImports(const Project& project);
/// Repairs the project's missing or damaged scenarios that the request has imported again.
/// Returns whether any were.
bool repairImports(const Project& project, const RunRequest& fresh, const Job& job = {});

/// Returns the names of the tables that were changed outside Plumbline. The table of imported scenarios is
/// left out if every set matches its hash again, as it does after a new import.
std::set<std::string> alteredTables(const Project& project);
/// Returns a message that names the altered tables and the remedy, or an empty string if there are none.
std::string describeAlterations(const Project& project);

inline constexpr const char* kPredatesSealsNotice =
    "Plumbline 0.1 held this project and sealed nothing, so the names, times, notes, imports and record of "
    "that time cannot be confirmed.";

/// Returns the warnings to show with a project's results: altered tables, notices from opening the file,
/// cautions about stored runs, and candidates that can no longer be run.
Notices projectWarnings(const Project& project);

} // namespace plumb
