#pragma once

#include "core/project/import_rows.h"
#include "core/project/rows.h"
#include "core/run/request.h"

namespace plumb {

/// What the requests of a file share, so that it is read once.
struct ReadCache {
    StoredImports imports;
    /// By the hashes of their texts.
    std::map<std::vector<std::string>, std::shared_ptr<const std::vector<Pack>>> packs;
    /// By all that tells them apart.
    std::map<std::string, Shared<History>> histories;
    /// By their hashes.
    std::map<std::string, Contract> contracts;
    std::map<std::string, Shared<NumberedFigures>> results;
};

/// Returns the request's id.
std::int64_t insertRequest(StoredTables& tables, const RunRequest& request);
/// It is not held against this version's limits: a run is refused only when it is to be made again.
RunRequest readRequest(const IndexedTables& tables, std::int64_t id, ReadCache& read);

// The same in two parts: a request without its packs, and its packs.
RunRequest readInputs(const IndexedTables& tables, std::int64_t id, ReadCache& read);
std::shared_ptr<const std::vector<Pack>> readPacks(const IndexedTables& tables, std::int64_t id,
                                                   ReadCache& read);
void insertPacks(StoredTables& tables, std::int64_t id, const std::vector<Pack>& packs);

/// Completes a row that names a pack, and stores the pack's text unless it is there already.
void insertPack(StoredTables& tables, NewRow row, const Pack& pack);
/// A pack that this version cannot parse comes back with the reason as its refusal.
Pack readPack(const IndexedTables& tables, const std::string& name, const std::string& hash);

} // namespace plumb
