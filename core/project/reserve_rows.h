// Stores and reads back a request's contracts, result blocks and C-1 inputs, and the reserves computed from
// them. The readers throw std::runtime_error if the tables are damaged.
#pragma once

#include "core/project/request_rows.h"

namespace plumb {

void insertReserveInputs(StoredTables& tables, std::int64_t requestId, const RunRequest& request);
void readReserveInputs(const IndexedTables& tables, std::int64_t requestId, RunRequest& request,
                       ReadCache& read);

void insertUnusedInputs(StoredTables& tables, std::int64_t candidateId, const UnusedInputs& unused);
UnusedInputs readUnusedInputs(const IndexedTables& tables, std::int64_t candidateId, ReadCache& read);

void insertReserves(StoredTables& tables, std::int64_t runId, const RunResult& result);
/// Fills in the reserves and the C-1 results. `result.request` must already have been read.
void readReserves(const IndexedTables& tables, std::int64_t runId, RunResult& result);

} // namespace plumb
