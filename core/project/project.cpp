#include "core/project/project.h"

#include "core/files/atomic_file.h"
#include "core/files/file_system.h"
#include "core/files/permissions.h"
#include "core/files/text_file.h"
#include "core/files/write_lock.h"
#include "core/io/tables/zip.h"
#include "core/project/alterations.h"
#include "core/project/companion_files.h"
#include "core/project/database.h"
#include "core/project/format_migration.h"
#include "core/project/import_rows.h"
#include "core/project/project_rows.h"
#include "core/project/schema.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <fstream>
#include <random>

namespace plumb {
namespace {

namespace fs = std::filesystem;

// The timeout allows for several other programs saving over a slow network share.
constexpr std::chrono::seconds kLockTimeout{30};

std::string randomId() {
    std::random_device random;
    return fmt::format("{:08x}{:08x}", random(), random());
}

/// Returns true if the file is missing or empty, or is what a killed first save of release 0.1 left: a blank
/// first page and a journal.
bool isAbsentOrEmpty(const fs::path& path) {
    std::error_code error;
    if (!fs::is_regular_file(path, error))
        return !fs::exists(path, error);
    return fs::file_size(path, error) == 0 || (fs::exists(fs::path(path) += "-journal", error) &&
                                               std::ifstream(path, std::ios::binary).get() == 0);
}

/// Runs `work`, and reports any error that does not already name the file as damage to the file.
auto reportingDamage(const fs::path& path, auto work) {
    const auto damage = [&](std::string detail) {
        if (detail.ends_with('.'))
            detail.pop_back();
        return InputError(ErrorCode::CorruptFile, pathToUtf8(path),
                          "the project is damaged or cut off (" + detail +
                              "), and was left as it is. Restore it from a copy.");
    };
    try {
        return work();
    } catch (const InputError& error) {
        if (error.place() == pathToUtf8(path))
            throw;
        throw damage(error.what());
    } catch (const std::bad_alloc&) {
        throw InputError(ErrorCode::OutOfMemory, pathToUtf8(path),
                         "the project does not fit in memory. Close other programs, and try again.");
    } catch (const std::exception& error) {
        throw damage(error.what());
    }
}

/// Keeps the file as "NAME.format-N.plumb", without replacing an earlier such copy.
void backUp(const fs::path& path, int format) {
    std::error_code error;
    fs::path name = fs::path(path).replace_extension(fmt::format(".format-{}.plumb", format));
    for (int number = 2; fs::exists(name, error); ++number)
        name = fs::path(path).replace_extension(fmt::format(".format-{}-{}.plumb", format, number));
    const AtomicFile backup(name, path);
    if (!fs::copy_file(path, backup.path(), error))
        backup.fail();
    backup.commit();
}

/// Replaces the file with the project that `make` returns, holding the write lock throughout. `make`
/// receives the revision on the disk, if any. Returns the new revision.
std::string writeProject(const fs::path& path, Notices& notices,
                         const std::function<const Project&(const std::optional<std::string>&)>& make) {
    checkProjectPath(path);
    // A symbolic link's target is replaced, so that the link survives.
    std::error_code error;
    const fs::path target =
        fs::is_symlink(path, error) ? fs::weakly_canonical(path, error) : absolutePath(path);
    const WriteLock lock(target, kLockTimeout);
    if (lock.state() == WriteLock::State::Busy)
        throw WriteError(ErrorCode::FileInUse, pathToUtf8(path),
                         "another program is saving the project. Try again in a moment.");
    if (lock.state() != WriteLock::State::Held)
        throw WriteError(ErrorCode::WriteFailed, pathToUtf8(path),
                         "its folder cannot be written. Save it somewhere else." + longPathAdvice(path));
    std::optional<StoredFile> old;
    std::optional<std::string> oldRevision;
    std::vector<std::string> companions;
    if (!isAbsentOrEmpty(path))
        reportingDamage(path, [&] {
            old = readProjectFile(path, ReadScope::BeforeReplacing);
            oldRevision = readRevision(old->tables);
            companions = readCompanionKeys(old->tables);
        });
    const Project& project = make(oldRevision);
    if (old)
        reportingDamage(target, [&] { mergeWriteAheadLog(target); });
    if (old && (old->format < kFormatVersion || !old->foreignObjects.empty()))
        backUp(target, old->format);
    std::string revision = randomId();
    // The companion files come first, so that the project on the disk never names one that is not there yet.
    std::ranges::move(saveCompanionFiles(target, project), std::back_inserter(notices));
    companions = ownCompanionKeys(target, project, companions);
    replaceProjectFile(target, projectToTables(project, revision, companions));
    removeUnusedCompanionFiles(target, project, companions);
    return revision;
}

/// Gives a recovery copy the large imports that its original, of an older format, holds inside itself.
void takeImportsFrom(const fs::path& original, const Project& recovered) {
    if (const int format = readProjectFormatVersion(original); format == 0 || format == kFormatVersion)
        return;
    try {
        const Project saved = openProject(original);
        for (const ImportedSet* set : distinctImports(saved))
            for (const ImportedSet* held : referencedImports(recovered))
                if (held->isMissing())
                    repairImport(*held, *set);
    } catch (const InputError&) { // The imports are then reported as missing.
    }
}

} // namespace

Candidate newCandidate(const std::vector<Candidate>& others, const std::string& name, RunRequest request) {
    Candidate candidate{.name = name, .request = std::move(request), .key = randomId()};
    for (int number = 2; contains(others, candidate.name, &Candidate::name); ++number)
        candidate.name = fmt::format("{} ({})", name, number);
    while (contains(others, candidate.color, &Candidate::color))
        ++candidate.color;
    return candidate;
}

Project openProject(const fs::path& path, const fs::path& original) {
    if (isZip(path))
        throw InputError(ErrorCode::UnsupportedFormat, pathToUtf8(path),
                         "this is a zip, not a Plumbline project. If it holds a project, unpack all of it, "
                         "and open the .plumb file.");
    return reportingDamage(path, [&] {
        StoredFile file = readProjectFile(path, ReadScope::Whole);
        migrateTables(file.tables, file.format);
        Project project = projectFromTables(file.tables);
        takeImportsFrom(original, project);
        project.notices = openCompanionFiles(original.empty() ? path : original, project);
        if (!file.foreignObjects.empty())
            project.notices.push_back(
                fmt::format("The file also holds {}, which Plumbline did not make and does not use. A save "
                            "leaves that out, and keeps a copy of the file as it is now.",
                            joinFirstFew(file.foreignObjects)));
        return project;
    });
}

std::string saveProject(const fs::path& path, const Project& project, Overwrite overwrite, Notices* notices) {
    Notices ignored;
    return writeProject(
        path, notices != nullptr ? *notices : ignored,
        [&](const std::optional<std::string>& revision) -> const Project& {
            if (revision && overwrite == Overwrite::IfUnchanged && revision != project.revision)
                throw InputError(
                    ErrorCode::WouldOverwrite, pathToUtf8(path),
                    "someone else has saved this project since you opened it. Save it under another "
                    "name to keep both versions.");
            return project;
        });
}

void saveRecoveryCopy(const fs::path& path, const Project& project) {
    replaceProjectFile(path, projectToTables(project, randomId()));
}

Notices addRunToProject(const fs::path& path, const std::string& name, const RunResult& result) {
    Project project;
    writeProject(path, project.notices, [&](const std::optional<std::string>& revision) -> const Project& {
        if (revision)
            project = openProject(path);
        if (repairImports(project, result.request)) {
            project.notices = openCompanionFiles(path, project);
            project.notices.emplace_back(
                "The project's missing or damaged copy of these scenarios has been repaired.");
        }
        Candidate candidate = newCandidate(project.candidates, name, result.request);
        candidate.result = std::make_shared<const RunResult>(result);
        recordRun(project.pastRuns, candidate.key, candidate.name, result);
        project.selected = static_cast<int>(project.candidates.size());
        project.candidates.push_back(std::move(candidate));
        return project;
    });
    if (std::string altered = describeAlterations(project); !altered.empty())
        project.notices.push_back(std::move(altered));
    return project.notices;
}

void checkProjectPath(const fs::path& path) {
    checkOutputLocation(path);
    if (isReadOnly(path))
        throw InputError(ErrorCode::ReadOnly, pathToUtf8(path),
                         "the file is read-only, and was left as it is. Save under another name.");
    if (!isAbsentOrEmpty(path))
        checkProjectHeader(path);
}

const Candidate& chosenOrSelected(const Project& project) {
    for (const Candidate& candidate : project.candidates)
        if (project.record.chosen.run && project.record.chosen.run->candidate == candidate.key)
            return candidate;
    return project.candidates.at(static_cast<size_t>(project.selected));
}

} // namespace plumb
