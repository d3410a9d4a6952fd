#pragma once

#include "core/project/request_rows.h"

namespace plumb {

// The contracts, the user's own results and the C-1 inputs of a request, and what a run made of them.

void insertReserveInputs(StoredTables& tables, std::int64_t requestId, const RunRequest& request);
void readReserveInputs(const IndexedTables& tables, std::int64_t requestId, RunRequest& request,
                       ReadCache& read);

void insertUnusedInputs(StoredTables& tables, std::int64_t candidateId, const UnusedInputs& unused);
UnusedInputs readUnusedInputs(const IndexedTables& tables, std::int64_t candidateId, ReadCache& read);

void insertReserves(StoredTables& tables, std::int64_t runId, const RunResult& result);
/// The result has its request already.
void readReserves(const IndexedTables& tables, std::int64_t runId, RunResult& result);

} // namespace plumb
