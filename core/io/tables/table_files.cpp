#include "core/io/tables/table_files.h"

#include "core/files/text_file.h"
#include "core/io/tables/xlsx.h"
#include "core/text/pattern.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

namespace fs = std::filesystem;

std::vector<TableFile> listSheets(const fs::path& path, const std::string& wanted, Notices& notices) {
    const std::string place = pathToUtf8(path);
    std::vector<TableFile> tables;
    std::vector<std::string> names, hidden;
    for (const Worksheet& sheet : listWorksheets(ZipReader(path), place)) {
        names.push_back(sheet.name);
        if (wanted.empty() && sheet.hidden)
            hidden.push_back(inQuotes(sheet.name));
        else if (wanted.empty() || lowerCase(sheet.name) == lowerCase(wanted))
            tables.push_back(
                textInMemory(sheet.text(), place + ", sheet " + inQuotes(sheet.name), sheet.name));
    }
    for (TableFile& table : tables)
        table.container = path;
    if (tables.empty() && !wanted.empty() && !names.empty())
        throw InputError(ErrorCode::UnknownName, place, "there is no sheet {}. {}", inQuotes(wanted),
                         suggestName(wanted, names));
    const std::string skipped =
        hidden.empty()
            ? ""
            : fmt::format(" Hidden sheets are not read unless you name them: {}.", joinFirstFew(hidden));
    std::erase_if(tables, [](const TableFile& table) { return table.size == 0; });
    if (tables.empty())
        throw InputError(ErrorCode::UnsupportedFormat, place,
                         "this is not an Excel workbook with a table in it. Save the table as .xlsx or CSV "
                         "or, if this is a zip, unpack it." +
                             skipped);
    if (!hidden.empty())
        notices.push_back(place + ':' + skipped);
    return tables;
}

} // namespace

bool hasTableExtension(const std::string& fileName) {
    return matches(fileName, R"(.*\.(csv|txt|tsv))");
}

TableFile textFileAt(const fs::path& path) {
    std::error_code error;
    return {pathToUtf8(path.filename()), fs::is_regular_file(path, error) ? fs::file_size(path, error) : 0,
            [path] { return openFile(path); }};
}

TableFile textInMemory(std::string text, const std::string& place, const std::string& sheet) {
    const auto kept = std::make_shared<const std::string>(std::move(text));
    return {sheet.empty() ? place : sheet + ".csv", kept->size(),
            [=] { return openBytes(*kept, place, !sheet.empty()); }, sheet};
}

std::vector<TableFile> listTables(const fs::path& path, const std::string& sheet, Notices& notices) {
    if (isZip(path))
        return listSheets(path, sheet, notices);
    if (lowerCase(pathToUtf8(path.extension())) == ".xls")
        throw InputError(ErrorCode::UnsupportedFormat, pathToUtf8(path),
                         "this is Excel's old format. Save it as .xlsx or CSV.");
    if (!sheet.empty())
        throw InputError(ErrorCode::NotApplicable, pathToUtf8(path),
                         "a sheet was named, and this is not a workbook. Leave the sheet out.");
    return {textFileAt(path)};
}

std::vector<TableFile> listZipMembers(const fs::path& zip) {
    const ZipReader reader(zip);
    std::vector<TableFile> files;
    for (const std::string& name : reader.names())
        if (const size_t start = name.find_last_of("/\\") + 1; !name.starts_with("__MACOSX"))
            files.push_back({name.substr(start), reader.open(name).size,
                             [reader, name] { return reader.open(name); }, "",
                             name.substr(0, std::max<size_t>(start, 1) - 1), zip});
    return files;
}

ByteSource withProgress(ByteSource source, Job job) {
    const auto size = static_cast<double>(source.size);
    auto report = [job = std::move(job), size, done = std::make_shared<double>(0)](std::string_view bytes) {
        *done += static_cast<double>(bytes.size());
        job.report(*done / std::max({size, *done, 1.0}), "Reading");
    };
    return observed(std::move(source), std::move(report));
}

} // namespace plumb
