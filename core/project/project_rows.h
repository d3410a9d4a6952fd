// Converts between a Project and the tables of its file.
#pragma once

#include "core/project/project.h"
#include "core/project/tables.h"

namespace plumb {

/// Returns the project as sealed tables that carry this revision token.
StoredTables projectToTables(const Project& project, const std::string& revision,
                             const std::vector<std::string>& companionKeys = {});
/// Builds a project from current-format tables. Throws if rows are damaged; broken seals go in `alterations`.
Project projectFromTables(const StoredTables& tables);

/// Returns the stored Project::revision. Throws std::runtime_error if it is missing.
std::string readRevision(const StoredTables& tables);

/// Returns the `companionKeys` that the tables were made with. It needs only the table `project`.
std::vector<std::string> readCompanionKeys(const StoredTables& tables);

} // namespace plumb
