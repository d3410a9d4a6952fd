#include "core/project/record_rows.h"

#include "core/project/rows.h"

#include <algorithm>
#include <map>

namespace plumb {

std::int64_t insertPastRun(SQLite::Database& database, const PastRun& run) {
    const std::int64_t request = insertRequest(database, run.request);
    return Insert(database, "past_runs")(nullptr, run.candidate, run.name, request, run.made, run.version,
                                         run.fingerprint, run.verdicts);
}

void insertRecord(SQLite::Database& database, const Project& project) {
    std::map<PastRunPtr, std::int64_t> ids;
    const auto idOf = [&](const PastRunPtr& run) {
        if (!ids.contains(run))
            ids[run] = insertPastRun(database, *run);
        return ids[run];
    };
    std::ranges::for_each(project.history, idOf);
    Insert decisions(database, "decisions");
    for (const Decision& each : project.record.decisions)
        decisions(idOf(each.run), each.pack, each.criterion,
                  kRulingNames.at(static_cast<size_t>(each.ruling)), each.note, each.reviewer, each.made);
    if (const Chosen& chosen = project.record.chosen; chosen.run)
        Insert(database, "chosen")(idOf(chosen.run), chosen.purpose, chosen.rationale, chosen.tail,
                                   chosen.author, chosen.made);
}

void readRecord(SQLite::Database& database, Project& project, AlreadyRead& read) {
    std::map<std::int64_t, PastRunPtr> runs;
    for (Select row(database, "past_runs"); row.next();) {
        const std::int64_t id = row.integer();
        PastRun run{row.text(), row.text()};
        run.request = readRequest(database, row.integer(), read);
        for (std::string* text : {&run.made, &run.version, &run.fingerprint, &run.verdicts})
            *text = row.text();
        project.history.push_back(runs[id] = std::make_shared<const PastRun>(std::move(run)));
    }
    const auto runOf = [&](Select& row) {
        const auto run = runs.find(row.integer());
        if (run == runs.end())
            throw std::runtime_error("the run of a decision is missing");
        return run->second;
    };
    for (Select row(database, "decisions"); row.next();)
        project.record.decisions.push_back({runOf(row), row.text(), row.text(),
                                            static_cast<Ruling>(positionOf(kRulingNames, row.text())),
                                            row.text(), row.text(), row.text()});
    if (Select row(database, "chosen"); row.next())
        project.record.chosen = {runOf(row), row.text(), row.text(), row.text(), row.text(), row.text()};
}

} // namespace plumb
