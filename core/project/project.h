#pragma once

#include "core/project/record.h"
#include "core/project/unused_inputs.h"
#include "core/run/result.h"

#include <filesystem>
#include <set>

namespace plumb {

struct Candidate {
    std::string name;
    /// A position in the window's palette.
    int colour = 0;
    RunRequest request;
    /// The last finished run, if any. It may be of an earlier request.
    std::shared_ptr<const RunResult> result;
    /// Ties it to its past runs and its decisions, whatever it is renamed to.
    std::string key;
    UnusedInputs unused;

    bool upToDate() const { return result && result->request == request; }
};

struct Project {
    std::vector<Candidate> candidates;
    int selected = 0;
    /// Changes with every write, so that a save can tell whether someone else's came between.
    std::string revision;
    PastRuns pastRuns;
    ReviewRecord record;
    /// The tables that were ever found changed outside Plumbline. A save keeps this, so it cannot hide that.
    std::set<std::string> alterations;
    /// Whether it was once in format 1, which could be changed unseen.
    bool predatesSeals = false;
    /// What opening the file had to say.
    Notices notices;

    /// Returns whether the run's candidate has been removed. A save then leaves out the run's scenario files
    /// and the user's results.
    bool isOrphan(const PastRun& run) const {
        return std::ranges::count(candidates, run.candidate, &Candidate::key) == 0;
    }
};

/// The candidate that the memo is about.
const Candidate& chosenOrSelected(const Project& project);

/// A candidate with a name and a colour that the others do not have.
Candidate newCandidate(const std::vector<Candidate>& others, const std::string& name, RunRequest request);

// These throw InputError. None changes a file that is not a project, and the file at the path is whole at
// every instant.

Project openProject(const std::filesystem::path& path);

enum class Overwrite { IfUnchanged, Always };
/// Returns the new revision.
std::string saveProject(const std::filesystem::path& path, const Project& project, Overwrite overwrite);

/// Adds a run as a new candidate, creating the file if need be. Returns what there is to say of the file.
Notices addRun(const std::filesystem::path& path, const std::string& name, const RunResult& result);

/// Refuses, before any work is done, a path that `addRun` could not use.
void checkProjectPath(const std::filesystem::path& path);

} // namespace plumb
