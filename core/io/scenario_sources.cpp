#include "core/io/scenario_sources.h"

#include "core/io/zip.h"
#include "core/text/text_file.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

namespace fs = std::filesystem;
using File = ScenarioSources::File;

File fileAt(const fs::path& path) {
    std::error_code error;
    return {pathToUtf8(path.filename()), fs::is_regular_file(path, error) ? fs::file_size(path, error) : 0,
            [path] { return openFile(path); }};
}

std::vector<File> filesAt(const fs::path& path) {
    std::vector<File> files;
    std::error_code error;
    if (isZip(path)) {
        const ZipReader zip(path);
        if (std::ranges::count(zip.names(), "xl/workbook.xml") > 0)
            throw InputError(pathToUtf8(path), "this is an Excel workbook. Save the scenarios as CSV.");
        for (const std::string& name : zip.names())
            if (!name.starts_with("__MACOSX"))
                files.push_back({name.substr(name.find_last_of("/\\") + 1), zip.open(name).size,
                                 [zip, name] { return zip.open(name); }});
    } else if (fs::is_directory(path, error)) {
        for (const fs::directory_entry& entry : fs::directory_iterator(path, error))
            if (entry.is_regular_file(error))
                files.push_back(fileAt(entry.path()));
    } else {
        openFile(path);
        files.push_back(fileAt(path));
        const fs::path beside = academySeries(files[0].name)
                                    ? path.parent_path() / kManifestName
                                    : fs::path(path).replace_extension(kManifestName);
        if (fs::exists(beside, error))
            files.push_back(fileAt(beside));
    }
    std::ranges::sort(files, {}, [](const File& file) { return lowerCase(file.name); });
    return files;
}

} // namespace

ScenarioSources::ScenarioSources(const fs::path& path) : files(filesAt(path)) {
    const auto isManifest = [](const File& file) { return lowerCase(file.name).ends_with(kManifestName); };
    for (const File& file : files)
        if (isManifest(file) && !manifest) {
            const ByteSource source = file.open();
            manifest =
                parseManifest(decodeText(readAll(source, kTableFileLimitMb), source.place), source.place);
        }
    std::erase_if(files, isManifest);

    const auto isTable = [&](const File& file) {
        const std::string name = lowerCase(file.name);
        return files.size() == 1 || name.ends_with(".csv") || name.ends_with(".txt") ||
               name.ends_with(".tsv");
    };
    academy = std::ranges::any_of(
        files, [&](const File& file) { return isTable(file) && academySeries(file.name); });
    std::vector<File> used;
    std::vector<std::string> unused;
    for (const File& file : files)
        if (isTable(file) && (!academy || academySeries(file.name)))
            used.push_back(file);
        else
            unused.push_back(file.name);
    files = std::move(used);
    if (files.empty() || (!academy && files.size() > 1))
        throw InputError(pathToUtf8(path), files.empty()
                                               ? "there are no scenario files here. The Academy layout has "
                                                 "files such as UST_20y.csv and US.csv."
                                               : fmt::format("there are {} tables here, and none is named as "
                                                             "in the Academy layout. Choose one of them.",
                                                             files.size()));
    if (constexpr size_t mostNamed = 6; !unused.empty()) {
        const size_t count = unused.size();
        unused.resize(std::min(count, mostNamed));
        notices.push_back(
            fmt::format("Not part of the layout, so not read: {}{}.", listed(unused, "and"),
                        count > mostNamed ? fmt::format(", with {} more", count - mostNamed) : ""));
    }
}

} // namespace plumb
