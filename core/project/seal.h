#pragma once

#include "core/project/tables.h"

namespace plumb {

// A seal is a hash of every cell of a table. It shows a change that was not made by Plumbline's own save. It
// is no signature: anyone can work it out again.

/// Fills the table `seals`.
void seal(StoredTables& tables);
/// The tables that are not as they were sealed.
std::vector<std::string> brokenSeals(const StoredTables& tables);

} // namespace plumb
