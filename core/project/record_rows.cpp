#include "core/project/record_rows.h"

#include "core/project/rows.h"

#include <algorithm>
#include <map>

namespace plumb {
namespace {

std::int64_t insertPastRun(StoredTables& tables, PastRun run, bool isOrphan) {
    if (isOrphan)
        run.inputs.blocks.clear();
    const std::int64_t request = insertRequest(tables, run.inputs);
    insertPacks(tables, request, *run.packs);
    return RowBuilder(tables, "past_runs").set("request_id", request).setFields(run).addWithId();
}

void insertNotes(StoredTables& tables, const ReviewRecord& record) {
    if (record.memo != MemoNotes())
        RowBuilder(tables, "memo").setFields(record.memo).add();
    for (const auto& [item, text] : record.memo.texts)
        RowBuilder(tables, "memo_texts").set("item", item).setFields(text).add();
    for (const auto& run : record.earlier) {
        const std::int64_t id = RowBuilder(tables, "earlier_runs").setFields(*run).addWithId();
        for (const RunFact& fact : run->facts)
            RowBuilder(tables, "earlier_facts").set("earlier_run_id", id).setFields(fact).add();
    }
}

void readNotes(const IndexedTables& tables, ReviewRecord& record) {
    if (RowCursor row(tables, "memo"); row.next())
        row.readFields(record.memo);
    for (RowCursor row(tables, "memo_texts"); row.next();)
        row.readFields(record.memo.texts[row.text("item")]);
    for (RowCursor row(tables, "earlier_runs"); row.next();) {
        RunSnapshot run;
        row.readFields(run);
        for (RowCursor fact(tables, "earlier_facts", row.id("id")); fact.next();)
            fact.readFields(run.facts.emplace_back());
        record.earlier.push_back(std::make_shared<const RunSnapshot>(std::move(run)));
    }
}

} // namespace

void insertRecord(StoredTables& tables, const Project& project) {
    std::map<PastRunPtr, std::int64_t> ids;
    const auto idOf = [&](const PastRunPtr& run) {
        if (!ids.contains(run))
            ids[run] = insertPastRun(tables, *run, project.isOrphan(*run));
        return ids[run];
    };
    std::ranges::for_each(project.pastRuns, idOf);
    insertNotes(tables, project.record);
    for (const Decision& decision : project.record.decisions)
        RowBuilder(tables, "decisions").set("past_run_id", idOf(decision.run)).setFields(decision).add();
    if (const FinalChoice& chosen = project.record.chosen; chosen.run)
        RowBuilder(tables, "chosen").set("past_run_id", idOf(chosen.run)).setFields(chosen).add();
}

void readRecord(const IndexedTables& tables, Project& project, ReadCache& read) {
    readNotes(tables, project.record);
    std::map<std::int64_t, PastRunPtr> runs;
    for (RowCursor row(tables, "past_runs"); row.next();) {
        PastRun run;
        row.readFields(run);
        run.inputs = readInputs(tables, row.id("request_id"), read);
        run.packs = readPacks(tables, row.id("request_id"), read);
        project.pastRuns.push_back(std::make_shared<const PastRun>(std::move(run)));
        runs[row.id("id")] = project.pastRuns.back();
    }
    const auto runOf = [&](RowCursor& row) {
        const auto run = runs.find(row.id("past_run_id"));
        if (run == runs.end())
            throw std::runtime_error("the run of a decision is missing");
        return run->second;
    };
    for (RowCursor row(tables, "decisions"); row.next();) {
        Decision decision{.run = runOf(row)};
        row.readFields(decision);
        project.record.decisions.push_back(std::move(decision));
    }
    if (RowCursor row(tables, "chosen"); row.next()) {
        project.record.chosen.run = runOf(row);
        row.readFields(project.record.chosen);
    }
}

} // namespace plumb
