#pragma once

#include "core/project/tables.h"

namespace plumb {

/// Brings the tables of a file of this format to the present one, sealed. Throws std::runtime_error if they
/// are not that format's.
void migrate(StoredTables& tables, int format);

} // namespace plumb
