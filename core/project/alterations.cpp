#include "core/project/alterations.h"

#include "core/project/import_rows.h"
#include "core/run/release_warnings.h"
#include "core/run/validation.h"
#include "core/text/words.h"
#include <fmt/format.h>

namespace plumb {
namespace {

constexpr const char* kImportedScenarios = "import_series";

} // namespace

std::vector<const ImportedSet*> referencedImports(const Project& project) {
    std::vector<const ImportedSet*> sets;
    const auto addFiles = [&](const Shared<ImportedSet>& files) {
        if (!files->series.empty() && !contains(sets, files.get()))
            sets.push_back(files.get());
    };
    const auto add = [&](const RunRequest& request) {
        std::ranges::for_each(request.importedSets(), addFiles);
    };
    for (const Candidate& candidate : project.candidates) {
        add(candidate.request);
        if (candidate.result)
            add(candidate.result->request);
    }
    for (const PastRuns& runs : {project.pastRuns, project.record.runs()})
        for (const PastRunPtr& run : runs)
            if (!project.isOrphan(*run))
                add(run->inputs);
    return sets;
}

std::vector<const ImportedSet*> distinctImports(const Project& project) {
    std::vector<const ImportedSet*> sets;
    for (const ImportedSet* set : referencedImports(project))
        if (const ImportedSet** const same = findBy(sets, set->key, &ImportedSet::key); same == nullptr)
            sets.push_back(set);
        else if ((*same)->isMissing())
            *same = set;
    return sets;
}

bool repairImports(const Project& project, const RunRequest& fresh, const Job& job) {
    bool repaired = false;
    for (const Shared<ImportedSet>& files : fresh.importedSets())
        for (const ImportedSet* held : referencedImports(project))
            repaired = repairImport(*held, *files, job) || repaired;
    return repaired;
}

std::set<std::string> alteredTables(const Project& project) {
    std::set<std::string> altered = project.alterations;
    if (altered.contains(kImportedScenarios) &&
        std::ranges::all_of(referencedImports(project),
                            [](const ImportedSet* set) { return matchesImportHash(*set); }))
        altered.erase(kImportedScenarios);
    return altered;
}

std::string describeAlterations(const Project& project) {
    const std::set<std::string> altered = alteredTables(project);
    if (altered.empty())
        return {};
    if (altered == std::set<std::string>{kImportedScenarios})
        return "The imported scenarios in this project were changed outside Plumbline, or damaged. Import "
               "them again, or restore the project from a copy.";
    const std::vector<std::string> names(altered.begin(), altered.end());
    return fmt::format(
        "This project was changed outside Plumbline, or damaged, in the table{} {}. Do not rely on "
        "it: restore it from a copy, or run its candidates in a new project.",
        names.size() > 1 ? "s" : "", joinList(names, "and"));
}

Notices projectWarnings(const Project& project) {
    Notices warnings = project.notices;
    if (std::string altered = describeAlterations(project); !altered.empty())
        warnings.insert(warnings.begin(), std::move(altered));
    for (const Candidate& candidate : project.candidates) {
        if (const std::string text = candidate.result ? resultWarnings(*candidate.result) : ""; !text.empty())
            warnings.push_back(candidate.name + ": " + text);
        try {
            validate(candidate.request);
        } catch (const InputError& error) {
            warnings.push_back(
                fmt::format("{} cannot be run again as it is ({})", candidate.name, error.what()));
        }
    }
    return warnings;
}

} // namespace plumb
