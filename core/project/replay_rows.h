// Writes what a recovery estimated to a project's tables, and reads it back.
#pragma once

#include "core/project/request_rows.h"

namespace plumb {

/// Adds the replay's rows unless they are there already, and returns its id. Its shocks are not stored, since
/// they follow from its file and its parameters.
std::int64_t insertReplay(StoredTables& tables, const Replay& replay);
Shared<Replay> readReplay(const IndexedTables& tables, std::int64_t id, ReadCache& read);

} // namespace plumb
