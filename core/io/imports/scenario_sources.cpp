#include "core/io/imports/scenario_sources.h"

#include "core/compute/sha256.h"
#include "core/files/file_system.h"
#include "core/files/input_files.h"
#include "core/files/text_file.h"
#include "core/io/proposals/table_head.h"
#include "core/io/tables/xlsx.h"
#include "core/text/words.h"

namespace plumb {
namespace {

namespace fs = std::filesystem;

/// Returns a file's tables. A lone sheet takes the workbook's name, unless the sheet is named for a series.
std::vector<TableFile> tablesOfFile(const fs::path& path, const std::string& sheet, Notices& notices) {
    std::vector<TableFile> tables = listTables(path, sheet, notices);
    const std::string name = pathToUtf8(path.stem()) + ".csv";
    if (tables.size() == 1 && !tables.front().sheet.empty() && !findAcademySeries(tables.front().name))
        tables.front().name = name;
    return tables;
}

std::vector<TableFile> filesAt(const fs::path& path, const std::string& sheet, Notices& notices) {
    std::vector<TableFile> files;
    std::error_code error;
    if (fs::is_directory(path, error)) {
        if (!canListFolder(path))
            throw InputError(
                ErrorCode::ReadFailed, pathToUtf8(path),
                "the folder cannot be read. Check that you may open it, or copy its files to another." +
                    longPathAdvice(path));
        recordInput(path);
        for (const fs::path& file : listFolder(path)) {
            const std::string name = pathToUtf8(file.filename());
            // Excel creates such a lock file beside each workbook that it has open.
            if (name.starts_with("~$"))
                continue;
            if (lowerCase(name).ends_with(".xlsx") && isAcademyFileName(name))
                std::ranges::move(tablesOfFile(file, sheet, notices), std::back_inserter(files));
            else if (fs::is_regular_file(file, error) || isPermissionDenied(file))
                files.push_back(textFileAt(file));
        }
    } else if (isZip(path) && !isWorkbook(ZipReader(path))) {
        files = listZipMembers(path);
    } else {
        openFile(path);
        files = tablesOfFile(path, sheet, notices);
        for (const fs::path& beside : {manifestPathFor(path), path.parent_path() / kManifestName})
            if (fs::exists(beside, error) &&
                (beside.filename() != kManifestName || findAcademySeries(files[0].name)))
                files.push_back(textFileAt(beside));
    }
    std::ranges::stable_sort(files, {}, [](const TableFile& file) { return lowerCase(file.name); });
    return files;
}

} // namespace

ScenarioFileList::ScenarioFileList(const fs::path& path, const std::string& sheet) : place(pathToUtf8(path)) {
    std::vector<TableFile> all = filesAt(path, sheet, notices);
    if (!sheet.empty() && std::ranges::all_of(all, [](const TableFile& file) { return file.sheet.empty(); }))
        throw InputError(ErrorCode::NotApplicable, pathToUtf8(path),
                         "a sheet was named, and there is no workbook here. Leave the sheet out.");
    const auto isManifest = [](const TableFile& file) {
        return lowerCase(file.name).ends_with(kManifestName);
    };
    // An export's list of scenario numbers is not a table of scenarios.
    if (all.size() > 1)
        std::erase_if(all, [](const TableFile& file) { return isNumberListName(file.name); });
    if (release = findRelease(path, all); release) {
        const std::string ownManifest = pathToUtf8(manifestPathFor(pathFromUtf8(release->main.name)));
        std::erase_if(all, [&](const TableFile& file) {
            return file.name != ownManifest && file.name != kManifestName;
        });
        all.push_back(release->main);
        others = release->otherTables;
        notices.insert(notices.end(), release->notices.begin(), release->notices.end());
    }
    for (const TableFile& file : all)
        if (auto manifest = isManifest(file) ? readManifest(file.open()) : std::nullopt)
            manifests.push_back(*std::move(manifest));
    std::erase_if(all, isManifest);
    for (const TableFile& file : all)
        if (all.size() == 1 || hasTableExtension(file.name))
            files.push_back({file});
        else
            others.push_back(file.name);
    if (files.empty())
        throw InputError(
            ErrorCode::NoData, pathToUtf8(path),
            "there are no scenario files here. The Academy layout has files such as UST_20y.csv and US.csv.");
    const std::vector<std::string> names = withoutWorkbookSuffix(transformed(files, &File::name));
    for (size_t i = 0; i < files.size(); ++i) {
        files[i].series = findAcademySeries(names[i]);
        files[i].allTenors = !files[i].series && isAcademyFileName(names[i]);
    }
}

void addContainerChecksum(const TableFile& table, std::vector<std::string>& checksums, const Job& job) {
    const std::string name = pathToUtf8(table.container.filename());
    const auto isListed = [&](const std::string& line) { return line.ends_with("  " + name); };
    if (!name.empty() && std::ranges::none_of(checksums, isListed))
        checksums.push_back(checksumLine(openFile(table.container), name, job));
}

std::string checksumLine(const ByteSource& source, const std::string& name, const Job& job) {
    Sha256 checksum;
    std::string buffer(size_t{1} << 18U, '\0');
    while (const size_t count = source.read(buffer.data(), buffer.size())) {
        job.throwIfCanceled();
        checksum.add({buffer.data(), count});
    }
    return checksum.finish() + "  " + name;
}

std::vector<std::string> listNumericSheets(const fs::path& path) {
    std::vector<std::string> names;
    if (Notices hidden; isZip(path) && isWorkbook(ZipReader(path)))
        for (const TableFile& sheet : listTables(path, "", hidden))
            if (DelimitedReader reader(sheet.open());
                std::ranges::any_of(readHead(reader, 0).rows, countNumbers))
                names.push_back(sheet.sheet);
    return names;
}

} // namespace plumb
