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
    return NewRow(tables, "past_runs").set("request_id", request).setFields(run).addNumbered();
}

void insertNotes(StoredTables& tables, const ReviewRecord& record) {
    if (record.memo != MemoNotes())
        NewRow(tables, "memo").setFields(record.memo).add();
    for (const auto& [item, text] : record.memo.texts)
        NewRow(tables, "memo_texts").set("item", item).setFields(text).add();
    for (const auto& run : record.earlier) {
        const std::int64_t id = NewRow(tables, "earlier_runs").setFields(*run).addNumbered();
        for (const RunFact& fact : run->facts)
            NewRow(tables, "earlier_facts").set("earlier_run_id", id).setFields(fact).add();
    }
}

void readNotes(const IndexedTables& tables, ReviewRecord& record) {
    if (Select row(tables, "memo"); row.next())
        row.readFields(record.memo);
    for (Select row(tables, "memo_texts"); row.next();)
        row.readFields(record.memo.texts[row.text("item")]);
    for (Select row(tables, "earlier_runs"); row.next();) {
        EarlierRun run;
        row.readFields(run);
        for (Select fact(tables, "earlier_facts", row.id("id")); fact.next();)
            fact.readFields(run.facts.emplace_back());
        record.earlier.push_back(std::make_shared<const EarlierRun>(std::move(run)));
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
        NewRow(tables, "decisions").set("past_run_id", idOf(decision.run)).setFields(decision).add();
    if (const FinalChoice& chosen = project.record.chosen; chosen.run)
        NewRow(tables, "chosen").set("past_run_id", idOf(chosen.run)).setFields(chosen).add();
}

void readRecord(const IndexedTables& tables, Project& project, ReadCache& read) {
    readNotes(tables, project.record);
    std::map<std::int64_t, PastRunPtr> runs;
    for (Select row(tables, "past_runs"); row.next();) {
        PastRun run;
        row.readFields(run);
        run.inputs = readInputs(tables, row.id("request_id"), read);
        run.packs = readPacks(tables, row.id("request_id"), read);
        project.pastRuns.push_back(std::make_shared<const PastRun>(std::move(run)));
        runs[row.id("id")] = project.pastRuns.back();
    }
    const auto runOf = [&](Select& row) {
        const auto run = runs.find(row.id("past_run_id"));
        if (run == runs.end())
            throw std::runtime_error("the run of a decision is missing");
        return run->second;
    };
    for (Select row(tables, "decisions"); row.next();) {
        Decision decision{.run = runOf(row)};
        row.readFields(decision);
        project.record.decisions.push_back(std::move(decision));
    }
    if (Select row(tables, "chosen"); row.next()) {
        project.record.chosen.run = runOf(row);
        row.readFields(project.record.chosen);
    }
}

} // namespace plumb
