// Keeps an export from replacing files that Plumbline did not write.
#include "core/compute/parallel.h"
#include "core/files/file_system.h"
#include "core/files/input_files.h"
#include "core/files/text_file.h"
#include "core/io/exports/output_check.h"
#include "core/io/exports/scenario_export.h"
#include "core/io/imports/scenario_reading.h"
#include "core/io/layouts/text_hasher.h"
#include "core/io/tables/zip.h"
#include "core/text/words.h"

#include <fmt/chrono.h>
#include <fmt/format.h>

namespace plumb {
namespace {

namespace fs = std::filesystem;

using FileTime = std::chrono::sys_time<std::chrono::nanoseconds>;

/// The longest time by which an export's files can predate its manifest.
constexpr std::chrono::minutes kTimeToFinishExport{1};

/// A file on the disk or in a zip.
struct ExistingFile {
    std::string name;
    std::function<ByteSource()> open;
    FileTime lastWritten;
};

struct ExistingSet {
    std::vector<ExistingFile> files;
    std::optional<ExistingFile> manifest;
};

ExistingFile existingFileAt(const fs::path& path) {
    std::error_code error;
    return {pathToUtf8(path.filename()), [path] { return openFile(path); },
            std::chrono::file_clock::to_sys(fs::last_write_time(path, error))};
}

/// An empty file holds nothing to lose, and scripts create one to reserve a name.
bool hasContent(const fs::path& path) {
    std::error_code error;
    return fs::exists(path, error) && (!fs::is_regular_file(path, error) || fs::file_size(path, error) > 0);
}

[[noreturn]] void refuseForeign(const fs::path& target, const std::string& name) {
    throw InputError(ErrorCode::WouldOverwrite, pathToUtf8(target),
                     "{} already exists, and Plumbline did not write it or it has been edited since. It was "
                     "left as it is. Choose another name, or move or delete that file first.",
                     name);
}

std::optional<Manifest> manifestIn(const ExistingFile& file) {
    try {
        return readManifest(file.open());
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// Returns the files in a folder that an import would read as the Academy layout.
std::vector<fs::path> academyFilesIn(const fs::path& folder) {
    if (!canListFolder(folder))
        throw InputError(ErrorCode::ReadFailed, pathToUtf8(folder),
                         "the folder cannot be read, so it may hold another set of scenarios. Name a new "
                         "folder or a .zip.");
    std::vector<fs::path> found;
    for (const fs::path& file : listFolder(folder))
        if (const std::string name = pathToUtf8(file.filename());
            isAcademyFileName(name) && (hasTableExtension(name) || lowerCase(name).ends_with(".xlsx")))
            found.push_back(file);
        else if (hasTableExtension(name) && isMissing(manifestPathFor(file)) && holdsKnownLayout(file))
            throw InputError(ErrorCode::WouldOverwrite, pathToUtf8(folder),
                             "the folder holds the scenarios {}, and an import would read this export in "
                             "their place. Name a new folder.",
                             name);
    return found;
}

std::string timestampOf(FileTime time) {
    return fmt::format(
        "{:%FT%T}Z", fmt::gmtime(std::chrono::floor<std::chrono::seconds>(time).time_since_epoch().count()));
}

/// Checks an export of release 0.2, which stored no hashes and wrote the manifest last. Each file must have
/// been written just before the manifest, and hold what it describes. Copying a file resets its time, so the
/// manifest's time must still be the one that it states; the members of a zip keep their times.
void checkWithoutHashes(const fs::path& target, const ExistingSet& existing, const Manifest& manifest,
                        const Job& job) {
    const FileTime finished = existing.manifest.value().lastWritten;
    const bool timesAreOriginal =
        isZipName(target) || (timestampOf(finished - kTimeToFinishExport) <= manifest.writtenAt &&
                              manifest.writtenAt <= timestampOf(finished + kTimeToFinishExport));
    const auto holdsWhatIsDescribed = [&] {
        try {
            ImportedSet imported{.layout = "airg"};
            const ScenarioFileContents read =
                readScenarioFiles(ScenarioFileList(target, ""), {}, imported, job);
            return read.files.size() == existing.files.size() &&
                   describeManifestMismatch(manifest, read, imported.layout).empty();
        } catch (const InputError&) {
            return false;
        }
    };
    const auto isInTime = [&](const ExistingFile& file) {
        return finished - kTimeToFinishExport <= file.lastWritten && file.lastWritten <= finished;
    };
    if (!timesAreOriginal || !std::ranges::all_of(existing.files, isInTime) || !holdsWhatIsDescribed())
        throw InputError(
            ErrorCode::WouldOverwrite, pathToUtf8(target),
            "these scenarios have a manifest of Plumbline 0.2, but were changed or copied after it was "
            "written, and were left as they are. Choose another name, or move or delete them first.");
}

/// Throws InputError unless the files are an unchanged export. Returns their manifest, if there is one.
std::optional<Manifest> checkUnchanged(const fs::path& target, const ExistingSet& existing, const Job& job) {
    std::optional<Manifest> manifest = existing.manifest ? manifestIn(*existing.manifest) : std::nullopt;
    if (!manifest && !existing.files.empty())
        refuseForeign(target, existing.files.front().name);
    if (!manifest && existing.manifest)
        refuseForeign(target, existing.manifest->name);
    if (existing.files.empty())
        return manifest;
    if (manifest->hashes.empty()) {
        checkWithoutHashes(target, existing, *manifest, job);
        return manifest;
    }
    std::vector<std::string> hashes(existing.files.size());
    const auto hash = [&](int index) {
        job.throwIfCanceled();
        try {
            hashes[static_cast<size_t>(index)] = hashText(existing.files[static_cast<size_t>(index)].open());
        } catch (const InputError&) {
            // A file that cannot be read as text has no hash, and is refused below.
        }
    };
    // The members of a zip cannot be read on several threads.
    if (isZipName(target))
        for (int index = 0; index < std::ssize(hashes); ++index)
            hash(index);
    else
        parallelFor(static_cast<int>(hashes.size()), job, hash);
    for (size_t i = 0; i < hashes.size(); ++i)
        if (!manifest->containsHash(hashes[i]))
            refuseForeign(target, existing.files[i].name);
    return manifest;
}

void checkEarlierZip(const fs::path& target, const Job& job) {
    if (!isZip(target))
        refuseForeign(target, pathToUtf8(target.filename()));
    const ZipReader zip(target);
    ExistingSet existing;
    for (const std::string& name : zip.names()) {
        ExistingFile member{name, [zip, name] { return zip.open(name); }, zip.lastWritten(name)};
        if (name == kManifestName)
            existing.manifest = std::move(member);
        else
            existing.files.push_back(std::move(member));
    }
    checkUnchanged(target, existing, job);
}

/// Two files whose names differ only in their extensions would share one manifest.
void refuseSharedManifest(const fs::path& target, const Manifest& manifest) {
    const auto* const table =
        findIf(manifest.hashes, [](const auto& file) { return !isNumberListName(file.first); });
    const fs::path described = table == nullptr ? fs::path(target).replace_extension("csv")
                                                : target.parent_path() / pathFromUtf8(table->first);
    if (std::error_code error; described.stem() == target.stem() && fs::exists(described, error) &&
                               !fs::equivalent(described, target, error))
        throw InputError(ErrorCode::WouldOverwrite, pathToUtf8(target),
                         "its manifest would replace that of {}. Choose another name.",
                         pathToUtf8(described.filename()));
}

} // namespace

std::vector<fs::path> findEarlierExport(const ExportOptions& options, const Job& job) {
    checkExportPath(options);
    const ScopedUnrecordedReads examining;
    const fs::path target = normalizedPath(options.path);
    if (isZipName(target)) {
        if (!hasContent(target))
            return {};
        checkEarlierZip(target, job);
        return {target};
    }
    const bool isFolder = isFolderLayout(options.layout);
    if (isFolder && isMissing(target))
        return {};
    std::vector<fs::path> paths = isFolder ? academyFilesIn(target) : std::vector{target};
    if (!isFolder)
        paths.push_back(numberListPathFor(target));
    const fs::path manifestPath = isFolder ? target / kManifestName : manifestPathFor(target);
    paths.push_back(manifestPath);
    ExistingSet existing;
    for (const fs::path& path : paths) {
        checkReplaceable(path);
        if (!hasContent(path))
            continue;
        if (std::error_code error; !fs::is_regular_file(path, error))
            refuseForeign(target, pathToUtf8(path.filename()));
        if (path == manifestPath)
            existing.manifest = existingFileAt(path);
        else
            existing.files.push_back(existingFileAt(path));
    }
    if (const auto manifest = checkUnchanged(target, existing, job); manifest && !isFolder)
        refuseSharedManifest(target, *manifest);
    std::erase_if(paths, isMissing);
    return paths;
}

} // namespace plumb
