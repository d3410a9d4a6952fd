#include "core/project/project_rows.h"

#include "core/project/alterations.h"
#include "core/project/record_rows.h"
#include "core/project/request_rows.h"
#include "core/project/reserve_rows.h"
#include "core/project/result_rows.h"
#include "core/project/schema.h"
#include "core/project/seal.h"

namespace plumb {
namespace {

void insertCandidate(StoredTables& tables, const Candidate& candidate, bool selected) {
    const std::int64_t request = insertRequest(tables, candidate.request);
    std::optional<std::int64_t> run;
    if (candidate.result)
        run = insertResult(tables, *candidate.result,
                           candidate.upToDate() ? request : insertRequest(tables, candidate.result->request));
    const std::int64_t id = RowBuilder(tables, "candidates")
                                .setFields(candidate)
                                .set("selected", selected)
                                .set("request_id", request)
                                .set("run_id", run)
                                .addWithId();
    insertUnusedInputs(tables, id, candidate.unused);
}

/// A candidate is shown, so its parameters must be its models' and of their kinds, though not within today's
/// limits.
void checkKinds(Values values) {
    for (const Parameter& parameter :
         values.empty() ? std::vector<Parameter>() : selectedParameters(values)) {
        if (!values.contains(parameter.key))
            throw std::runtime_error("the parameter " + parameter.key + " is missing");
        if (Value& value = values.at(parameter.key); parameter.valid && std::holds_alternative<double>(value))
            value = parameter.initial;
    }
    completeValues(values);
}

Candidate readCandidate(RowCursor& row, const IndexedTables& tables, ReadCache& read) {
    Candidate candidate;
    row.readFields(candidate);
    candidate.request = readRequest(tables, row.id("request_id"), read);
    if (const std::int64_t run = row.id("run_id"); run != 0)
        candidate.result = std::make_shared<const RunResult>(readResult(tables, run, read));
    candidate.unused = readUnusedInputs(tables, row.id("id"), read);
    if (lacksScenarioFiles(candidate.request) ||
        (candidate.result && lacksScenarioFiles(candidate.result->request)))
        throw std::runtime_error("its imported scenarios are not whole");
    const auto checkRequest = [](const RunRequest& request) {
        checkKinds(request.parameters());
        if (request.hasModel())
            checkKinds(request.calibration().values);
    };
    checkRequest(candidate.request);
    if (candidate.result) {
        checkRequest(candidate.result->request);
        checkKinds(candidate.result->parameters);
    }
    return candidate;
}

} // namespace

StoredTables projectToTables(const Project& project, const std::string& revision) {
    StoredTables tables = emptyTables();
    RowBuilder(tables, "project").set("key", "revision").set("value", revision).add();
    if (project.predatesSeals)
        RowBuilder(tables, "project").set("key", "predates_seals").set("value", true).add();
    for (size_t i = 0; i < project.candidates.size(); ++i)
        insertCandidate(tables, project.candidates[i], static_cast<int>(i) == project.selected);
    insertRecord(tables, project);
    for (const ImportedSet* imported : referencedImports(project))
        insertScenarios(tables, *imported);
    for (const std::string& name : alteredTables(project))
        RowBuilder(tables, "alterations").set("name", name).add();
    sealTables(tables);
    return tables;
}

Project projectFromTables(const StoredTables& tables) {
    const IndexedTables indexed(tables);
    Project project{.revision = readRevision(tables)};
    project.predatesSeals = RowCursor(indexed, "project", "predates_seals").next();
    ReadCache read;
    for (RowCursor row(indexed, "candidates"); row.next();) {
        project.candidates.push_back(readCandidate(row, indexed, read));
        if (row.get<bool>("selected"))
            project.selected = static_cast<int>(project.candidates.size()) - 1;
    }
    if (project.candidates.empty())
        throw std::runtime_error("it has no candidates");
    readRecord(indexed, project, read);
    for (RowCursor row(indexed, "alterations"); row.next();)
        project.alterations.insert(row.text("name"));
    for (const std::string& name : brokenSeals(tables))
        project.alterations.insert(name);
    return project;
}

std::string readRevision(const StoredTables& tables) {
    if (const auto table = tables.find("project"); table != tables.end())
        for (size_t row = 0; row < table->second.rows(); ++row)
            if (storedText(table->second.at(row, "key")) == "revision")
                return storedText(table->second.at(row, "value"));
    throw std::runtime_error("it has no revision");
}

} // namespace plumb
