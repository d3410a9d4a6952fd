// The contents of a .plumb project file, and the functions that open and save it.
#pragma once

#include "core/project/record.h"
#include "core/project/unused_inputs.h"

#include <filesystem>
#include <set>

namespace plumb {

/// A named set of inputs under review, with its last result.
struct Candidate {
    std::string name;
    /// An index into the window's palette.
    int color = 0;
    RunRequest request;
    /// The last finished run, or null. The request may have been edited since that run.
    std::shared_ptr<const RunResult> result;
    /// A permanent id that links the candidate to its past runs and decisions, even after it is renamed.
    std::string key;
    UnusedInputs unused;

    bool upToDate() const { return result && result->request == request; }
};

struct Project {
    std::vector<Candidate> candidates;
    int selected = 0;
    /// A random token that changes with every write, so that a save can detect another program's save.
    std::string revision;
    PastRuns pastRuns;
    ReviewRecord record;
    /// The names of the tables ever found changed outside Plumbline. Saving keeps the list, so a save cannot
    /// hide an alteration.
    std::set<std::string> alterations;
    /// True if the project was once in format 1, in which changes could not be detected.
    bool predatesSeals = false;
    /// The notices from opening the file.
    Notices notices;

    /// Returns whether the run's candidate has been removed. A save then leaves out the run's result blocks,
    /// and its imported scenarios unless another candidate refers to them.
    bool isOrphan(const PastRun& run) const { return !contains(candidates, run.candidate, &Candidate::key); }
};

/// Returns the candidate that the memo is about: the one marked as chosen, or else the selected one.
const Candidate& chosenOrSelected(const Project& project);

/// Returns a candidate with a new key and an unused color. A name that is taken gets a suffix such as " (2)".
Candidate newCandidate(const std::vector<Candidate>& others, const std::string& name, RunRequest request);

// The functions below throw InputError on failure. They never change a file that is not a project, and they
// replace a project file atomically.

/// Reads a project, migrating it in memory if it is in an older format. For a recovery copy, `original` is
/// the project whose large imports it shares.
Project openProject(const std::filesystem::path& path, const std::filesystem::path& original = {});

enum class Overwrite { IfUnchanged, Always };
/// Writes the project and returns its new revision. Overwrite::IfUnchanged refuses to replace a file whose
/// revision differs from `project.revision`. A file in an older format is first backed up. `notices` is told
/// of any imported scenarios that could not be saved.
std::string saveProject(const std::filesystem::path& path, const Project& project, Overwrite overwrite,
                        Notices* notices = nullptr);

/// Writes a private copy of unsaved work. It has no companion files, so it takes no
/// time to copy large imports.
void saveRecoveryCopy(const std::filesystem::path& path, const Project& project);

/// Adds a run as a new, selected candidate, creating the file if necessary. Its imports repair any equal
/// ones. Returns the file's notices.
Notices addRunToProject(const std::filesystem::path& path, const std::string& name, const RunResult& result);

/// Throws if a project could not be saved at `path`, so that callers can fail before starting a long run.
void checkProjectPath(const std::filesystem::path& path);

} // namespace plumb
