#include "core/project/project_rows.h"

#include "core/project/alterations.h"
#include "core/project/record_rows.h"
#include "core/project/request_rows.h"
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
    Insert(tables, "candidates")
        .numbered(candidate.name, candidate.colour, selected, request, run, candidate.key);
}

/// A candidate is shown, so its parameters must be its models' and of their kinds, though not within today's
/// limits.
void checkKinds(Values values) {
    for (const Parameter& parameter : values.empty() ? std::vector<Parameter>() : parametersOf(values))
        if (Value& value = values.at(parameter.key); parameter.valid && std::holds_alternative<double>(value))
            value = parameter.initial;
    completeValues(values);
}

Candidate readCandidate(Select& row, const IndexedTables& tables, ReadCache& read, bool& selected) {
    row.integer();
    Candidate candidate{row.text(), row.smallInteger()};
    selected = row.flag();
    candidate.request = readRequest(tables, row.integer(), read);
    if (const std::int64_t run = row.integer(); run != 0)
        candidate.result = std::make_shared<const RunResult>(readResult(tables, run, read));
    candidate.key = row.text();
    checkKinds(candidate.request.simulation.parameters);
    checkKinds(candidate.request.calibration.values);
    if (candidate.result) {
        checkKinds(candidate.result->request.simulation.parameters);
        checkKinds(candidate.result->request.calibration.values);
        checkKinds(candidate.result->parameters);
    }
    return candidate;
}

} // namespace

StoredTables tablesOf(const Project& project, const std::string& revision) {
    StoredTables tables = emptyTables();
    Insert(tables, "project")("revision", revision);
    if (project.predatesSeals)
        Insert(tables, "project")("predates_seals", true);
    for (size_t i = 0; i < project.candidates.size(); ++i)
        insertCandidate(tables, project.candidates[i], static_cast<int>(i) == project.selected);
    insertRecord(tables, project);
    for (const ImportedSet* imported : importsOf(project))
        insertScenarios(tables, *imported);
    for (const std::string& name : alterationsOf(project))
        Insert(tables, "alterations")(name);
    seal(tables);
    return tables;
}

Project projectOf(const StoredTables& tables) {
    const IndexedTables indexed(tables);
    Project project{.revision = revisionOf(tables)};
    project.predatesSeals = Select(indexed, "project", "predates_seals").next();
    ReadCache read;
    for (Select row(indexed, "candidates"); row.next();) {
        bool selected = false;
        project.candidates.push_back(readCandidate(row, indexed, read, selected));
        if (selected)
            project.selected = static_cast<int>(project.candidates.size()) - 1;
    }
    if (project.candidates.empty())
        throw std::runtime_error("it has no candidates");
    readRecord(indexed, project, read);
    for (Select row(indexed, "alterations"); row.next();)
        project.alterations.insert(row.text());
    for (const std::string& name : brokenSeals(tables))
        project.alterations.insert(name);
    return project;
}

std::string revisionOf(const StoredTables& tables) {
    if (const auto table = tables.find("project"); table != tables.end())
        for (size_t row = 0; row < table->second.rows(); ++row)
            if (textOf(table->second.at(row, "key")) == "revision")
                return textOf(table->second.at(row, "value"));
    throw std::runtime_error("it has no revision");
}

} // namespace plumb
