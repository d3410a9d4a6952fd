// Writes run requests and criteria packs to a project's tables, and reads them back.
#pragma once

#include "core/project/import_rows.h"
#include "core/project/rows.h"
#include "core/run/request.h"

namespace plumb {

/// Holds the large values that a file's requests share, so that each is read only once.
struct ReadCache {
    ImportCache imports;
    std::map<std::int64_t, Shared<Replay>> replays;
    /// The key is the list of hashes of the packs' texts.
    std::map<std::vector<std::string>, std::shared_ptr<const std::vector<Pack>>> packs;
    /// The key is the last bundled month followed by the added curves.
    std::map<std::string, Shared<History>> histories;
    /// Contracts and results are keyed by their hashes.
    std::map<std::string, Contract> contracts;
    std::map<std::string, Shared<NumberedValues>> results;
};

/// Returns the names of the columns that hold the ten par yields.
std::vector<std::string> yieldColumns();
/// Returns the scenarios that the row's column "exclusion_key" refers to, or null.
Shared<ImportedSet> readExclusionTest(RowCursor& row, const IndexedTables& tables, ReadCache& read);

/// Adds the request's rows and returns its id. Imported series are left for insertScenarios to store.
std::int64_t insertRequest(StoredTables& tables, const RunRequest& request);
/// Reads a request without checking this version's limits, which apply only when it is run again.
RunRequest readRequest(const IndexedTables& tables, std::int64_t id, ReadCache& read);

/// Reads a request without its packs.
RunRequest readInputs(const IndexedTables& tables, std::int64_t id, ReadCache& read);
/// Reads a request's packs. Requests with the same packs share one copy.
std::shared_ptr<const std::vector<Pack>> readPacks(const IndexedTables& tables, std::int64_t id,
                                                   ReadCache& read);
void insertPacks(StoredTables& tables, std::int64_t id, const std::vector<Pack>& packs);

/// Sets the pack's id and hash in `row` and appends it. Stores the pack's text unless it is there already.
void insertPack(StoredTables& tables, RowBuilder row, const Pack& pack);
/// Reads a pack by the hash of its text. If this version cannot parse it, `Pack::refusal` gives the reason.
Pack readPack(const IndexedTables& tables, const std::string& name, const std::string& hash);

} // namespace plumb
