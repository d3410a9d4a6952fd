#include "core/project/companion_files.h"

#include "core/files/atomic_file.h"
#include "core/files/file_system.h"
#include "core/files/input_files.h"
#include "core/files/permissions.h"
#include "core/files/text_file.h"
#include "core/io/tables/zip.h"
#include "core/project/alterations.h"
#include "core/project/database.h"
#include "core/project/import_rows.h"
#include "core/text/pattern.h"
#include "core/text/words.h"

namespace plumb {
namespace {

namespace fs = std::filesystem;

constexpr const char* kFolderExtension = ".scenarios";
constexpr const char* kFileExtension = ".plumbset";
/// The first project format that has companion files.
constexpr int kFirstCompanionFormat = 4;

/// A key comes from the project file, so anything but a hash must be kept from naming a path.
bool isKey(const std::string& text) {
    return matches(text, "[0-9a-f]{32}");
}

fs::path companionFile(const fs::path& folder, const std::string& key) {
    return folder / ((isKey(key) ? key : "damaged") + kFileExtension);
}

fs::path resolved(const fs::path& path) {
    std::error_code error;
    return fs::is_symlink(path, error) ? fs::weakly_canonical(path, error) : normalizedPath(path);
}

/// Makes the set read from the file. Returns false if the file is missing, damaged or of another size.
bool connectTo(const fs::path& file, const ImportedSet& set) {
    if (std::error_code error; !fs::is_regular_file(file, error))
        return false;
    BlocksBySeries blocks;
    try {
        blocks = readCompanionFile(file);
    } catch (const std::exception&) {
        return false;
    }
    for (const ImportedSet::Series& series : set.series) {
        std::int64_t scenarios = 0;
        for (const PackedBlock& block : blocks[series.id])
            scenarios += block.scenarios;
        if (scenarios != std::ssize(set.numbers))
            return false;
    }
    for (const ImportedSet::Series& series : set.series)
        series.paths.relocate(StoredPaths(series.paths.size(), blocks[series.id], file));
    recordInput(file);
    return true;
}

bool isSavedIn(const fs::path& file, const ImportedSet& set) {
    return !isMissing(file) && std::ranges::all_of(set.series, [&](const ImportedSet::Series& series) {
        std::error_code error;
        return fs::equivalent(series.paths.file(), file, error);
    });
}

/// Returns whether the file already has these scenarios, as it does when a release is imported a second time.
bool holdsScenariosOf(const fs::path& file, ImportedSet set) {
    for (ImportedSet::Series& series : set.series)
        series.paths = StoredPaths(series.paths.size(), {});
    return connectTo(file, set) && matchesImportHash(set);
}

/// Returns whether a project in the same folder, such as a copy, relies on this companion file of `path`.
bool isNeededByAnotherProject(const fs::path& path, const fs::path& file) {
    const ScopedUnrecordedReads examining;
    return std::ranges::any_of(listFolder(path.parent_path()), [&](const fs::path& other) {
        try {
            return other != path && readProjectFormatVersion(other) >= kFirstCompanionFormat &&
                   (companionFolder(other) == file.parent_path() ||
                    isMissing(companionFolder(other) / file.filename())) &&
                   contains(readProjectFile(other, ReadScope::Whole).tables["import_series"].cells,
                            StoredValue(pathToUtf8(file.stem())));
        } catch (const std::exception&) {
            // A project that cannot be read just now may need the file.
            return true;
        }
    });
}

bool isSelfContainedCopy(const fs::path& zip) {
    const ScopedUnrecordedReads examining;
    return isZip(zip) && std::ranges::all_of(ZipReader(zip).names(), [](const std::string& name) {
               return name.ends_with(".plumb") || name.ends_with(kFileExtension);
           });
}

} // namespace

fs::path companionFolder(const fs::path& project) {
    const fs::path file = resolved(project);
    return (lowerCase(pathToUtf8(file.extension())) == ".plumb" ? file.parent_path() / file.stem()
                                                                : fs::path(file)) += kFolderExtension;
}

Notices openCompanionFiles(const fs::path& path, const Project& project) {
    const fs::path own = companionFolder(path);
    std::vector<fs::path> folders{own};
    for (const fs::path& entry : listFolder(own.parent_path()))
        if (entry.extension() == kFolderExtension && entry != own)
            folders.push_back(entry);
    Notices notices;
    for (const ImportedSet* set : referencedImports(project))
        if (set->isMissing() && std::ranges::none_of(folders, [&](const fs::path& folder) {
                return connectTo(companionFile(folder, set->key), *set);
            }))
            addNotice(
                notices,
                "The scenarios from {} are missing, because {} is absent or damaged. Their stored results "
                "are shown, but they cannot be run again. Restore that file, or import {} again.",
                set->source, pathToUtf8(companionFile(own.filename(), set->key)), set->source);
    return notices;
}

Notices saveCompanionFiles(const fs::path& path, const Project& project) {
    Notices notices;
    const fs::path folder = companionFolder(path);
    for (const ImportedSet* set : distinctImports(project)) {
        const fs::path file = companionFile(folder, set->key);
        if (!needsCompanionFile(*set) || set->isMissing())
            continue;
        if (!isSavedIn(file, *set) && !holdsScenariosOf(file, *set)) {
            BlocksBySeries blocks;
            for (const ImportedSet::Series& series : set->series)
                blocks[series.id] = series.paths.blocks();
            std::error_code error;
            fs::create_directory(folder, error);
            try {
                writeCompanionFile(file, blocks, path);
            } catch (const InputError& failure) {
                if (failure.code() != ErrorCode::ReadFailed)
                    throw;
                addNotice(notices, "The project was saved without the scenarios from {}. {}", set->source,
                          failure.what());
                continue;
            }
        }
        if (!isMissing(path))
            copyPermissions(path, file);
        for (const ImportedSet* same : referencedImports(project))
            if (same->key == set->key && !isSavedIn(file, *same))
                connectTo(file, *same);
    }
    return notices;
}

std::vector<std::string> ownCompanionKeys(const fs::path& path, const Project& project,
                                          std::vector<std::string> earlier) {
    for (const ImportedSet* set : distinctImports(project))
        if (!contains(earlier, set->key))
            earlier.push_back(set->key);
    std::erase_if(earlier, [&](const std::string& key) {
        return !isKey(key) || isMissing(companionFile(companionFolder(path), key));
    });
    return earlier;
}

void removeUnusedCompanionFiles(const fs::path& path, const Project& project,
                                const std::vector<std::string>& own) {
    const fs::path folder = companionFolder(path);
    const std::vector<const ImportedSet*> used = distinctImports(project);
    std::error_code error;
    for (const std::string& key : own)
        if (const fs::path file = companionFile(folder, key);
            !contains(used, key, &ImportedSet::key) && !isNeededByAnotherProject(resolved(path), file))
            fs::remove(file, error);
    // This removes the folder only if it is empty.
    if (!own.empty() && fs::is_directory(fs::symlink_status(folder, error)))
        fs::remove(folder, error);
}

void checkSelfContainedCopyPath(const fs::path& zip) {
    checkNotAProject(zip);
    checkOutputLocation(zip);
    checkReplaceable(zip);
    if (lowerCase(pathToUtf8(zip.extension())) != ".zip")
        throw InputError(ErrorCode::InvalidPath, pathToUtf8(zip),
                         "the copy is a zip. Give it a name that ends in .zip.");
    if (std::error_code error; !isMissing(zip) && fs::file_size(zip, error) > 0 && !isSelfContainedCopy(zip))
        throw InputError(
            ErrorCode::WouldOverwrite, pathToUtf8(zip),
            "this file exists and is not a copy of a project, so it was left as it is. Choose another name.");
}

void writeSelfContainedCopy(const fs::path& path, const fs::path& zip, const Job& job) {
    checkSelfContainedCopyPath(zip);
    const Project project = openProject(path);
    const fs::path name = resolved(path).filename();
    std::vector<std::pair<std::string, fs::path>> members{{pathToUtf8(name), path}};
    for (const ImportedSet* set : distinctImports(project))
        if (!matchesImportHash(*set, job))
            throw InputError(
                ErrorCode::NoResult, pathToUtf8(path),
                "the scenarios from {} are missing or damaged, so a copy would not be complete. Import "
                "that file again, and save.",
                set->source);
        else if (const fs::path file = set->series.front().paths.file(); !file.empty())
            members.emplace_back(
                pathToUtf8(companionFolder(path).filename()) + '/' + pathToUtf8(file.filename()), file);
    const AtomicFile draft(zip, path);
    if (!writeUncompressedZip(members, draft.path(), job))
        draft.fail();
    draft.commit();
}

} // namespace plumb
