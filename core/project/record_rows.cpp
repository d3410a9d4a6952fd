#include "core/project/record_rows.h"

#include "core/project/rows.h"

#include <algorithm>
#include <map>

namespace plumb {
namespace {

std::int64_t insertPastRun(StoredTables& tables, const PastRun& run) {
    const std::int64_t request = insertRequest(tables, run.inputs);
    insertPacks(tables, request, *run.packs);
    return Insert(tables, "past_runs")
        .numbered(run.candidate, run.name, request, run.made, run.version, run.fingerprint, run.verdicts);
}

} // namespace

void insertRecord(StoredTables& tables, const Project& project) {
    std::map<PastRunPtr, std::int64_t> ids;
    const auto idOf = [&](const PastRunPtr& run) {
        if (!ids.contains(run))
            ids[run] = insertPastRun(tables, *run);
        return ids[run];
    };
    std::ranges::for_each(project.pastRuns, idOf);
    Insert decisions(tables, "decisions");
    for (const Decision& each : project.record.decisions)
        decisions(idOf(each.run), each.pack, each.criterion,
                  kRulingNames.at(static_cast<size_t>(each.ruling)), each.note, each.reviewer, each.made,
                  each.figures);
    if (const FinalChoice& chosen = project.record.chosen; chosen.run)
        Insert(tables, "chosen")(idOf(chosen.run), chosen.purpose, chosen.rationale, chosen.tail,
                                 chosen.author, chosen.made);
}

void readRecord(const IndexedTables& tables, Project& project, ReadCache& read) {
    std::map<std::int64_t, PastRunPtr> runs;
    for (Select row(tables, "past_runs"); row.next();) {
        const std::int64_t id = row.integer();
        PastRun run{row.text(), row.text()};
        const std::int64_t request = row.integer();
        run.inputs = readInputs(tables, request, read);
        run.packs = readPacks(tables, request, read);
        for (std::string* text : {&run.made, &run.version, &run.fingerprint, &run.verdicts})
            *text = row.text();
        project.pastRuns.push_back(runs[id] = std::make_shared<const PastRun>(std::move(run)));
    }
    const auto runOf = [&](Select& row) {
        const auto run = runs.find(row.integer());
        if (run == runs.end())
            throw std::runtime_error("the run of a decision is missing");
        return run->second;
    };
    for (Select row(tables, "decisions"); row.next();)
        project.record.decisions.push_back({runOf(row), row.text(), row.text(),
                                            static_cast<Ruling>(positionOf(kRulingNames, row.text())),
                                            row.text(), row.text(), row.text(), row.text()});
    if (Select row(tables, "chosen"); row.next())
        project.record.chosen = {runOf(row), row.text(), row.text(), row.text(), row.text(), row.text()};
}

} // namespace plumb
