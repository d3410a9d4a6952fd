#include "core/project/replay_rows.h"

namespace plumb {

std::int64_t insertReplay(StoredTables& tables, const Replay& replay) {
    const std::string importKey = insertImport(tables, *replay.files);
    const auto exclusionKey =
        replay.exclusion ? std::optional(insertImport(tables, *replay.exclusion)) : std::nullopt;
    const StoredTable& replays = tables.at("replays");
    for (size_t row = 0; row < replays.rows(); ++row)
        if (storedText(replays.at(row, "key")) == replay.key &&
            storedText(replays.at(row, "import_key")) == importKey &&
            replays.at(row, "exclusion_key") == toCell(exclusionKey))
            return static_cast<std::int64_t>(row) + 1;
    const std::int64_t id = RowBuilder(tables, "replays")
                                .set("key", replay.key)
                                .set("import_key", importKey)
                                .set("exclusion_key", exclusionKey)
                                .setFields(replay.start)
                                .set("y1m", replay.start.quotedOneMonth)
                                .setNumbers(yieldColumns(), replay.start.quoted.yields)
                                .addWithId();
    for (const auto& [key, value] : replay.parameters)
        RowBuilder(tables, "replay_parameters", id).set("key", key).set("value", value).add();
    for (const DriftCovariance& drift : replay.driftErrors)
        RowBuilder(tables, "replay_drift_errors", id).setFields(drift).add();
    for (const auto& [series, terms] : replay.funds)
        for (const BondTerm& term : terms)
            RowBuilder(tables, "replay_funds", id).set("series", series).setFields(term).add();
    return id;
}

Shared<Replay> readReplay(const IndexedTables& tables, std::int64_t id, ReadCache& read) {
    if (read.replays.contains(id))
        return read.replays[id];
    RowCursor head = requireRow(tables, "replays", id);
    RecoveredFile recovered;
    recovered.files = readImport(tables, head.text("import_key"), read.imports);
    recovered.exclusion = readExclusionTest(head, tables, read);
    head.readFields(recovered.start);
    recovered.start.quotedOneMonth = head.get<std::optional<double>>("y1m");
    head.readNumbers(yieldColumns(), recovered.start.quoted.yields);
    for (RowCursor row(tables, "replay_parameters", id); row.next();)
        recovered.parameters[row.text("key")] = row.get<Value>("value");
    RowCursor drifts(tables, "replay_drift_errors", id);
    for (DriftCovariance& drift : recovered.driftErrors)
        if (drifts.next())
            drifts.readFields(drift);
    for (RowCursor row(tables, "replay_funds", id); row.next();)
        row.readFields(recovered.funds[row.text("series")].emplace_back());
    return read.replays[id] = Shared(Replay(std::move(recovered)));
}

} // namespace plumb
