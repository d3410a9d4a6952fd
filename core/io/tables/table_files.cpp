#include "core/io/tables/table_files.h"

#include "core/files/text_file.h"
#include "core/io/tables/table_labels.h"
#include "core/io/tables/xml_tables.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

namespace fs = std::filesystem;

TableFile worksheetTable(const Worksheet& sheet, const std::string& place) {
    const auto text = std::make_shared<const std::string>(sheet.text());
    return {sheet.name + ".csv", text->size(),
            [text, where = fmt::format("{}, sheet {}", place, inQuotes(sheet.name))] {
                ByteSource source = openBytes(*text, where);
                source.read = [text, read = source.read](char* buffer, size_t capacity) {
                    return read(buffer, capacity);
                };
                return source;
            },
            sheet.name};
}

std::vector<TableFile> listSheets(const fs::path& path, const std::string& wanted) {
    const std::string place = pathToUtf8(path);
    std::vector<TableFile> tables;
    std::vector<std::string> names;
    for (const Worksheet& sheet : listWorksheets(ZipReader(path), place)) {
        names.push_back(sheet.name);
        if (wanted.empty() ? !sheet.hidden : lowerCase(sheet.name) == lowerCase(wanted))
            tables.push_back(worksheetTable(sheet, place));
    }
    if (tables.empty() && !wanted.empty() && !names.empty())
        throw InputError(
            ErrorCode::UnknownName, place,
            fmt::format("there is no sheet {}. {}", inQuotes(wanted), suggestName(wanted, names)));
    std::erase_if(tables, [](const TableFile& table) { return table.size == 0; });
    if (tables.empty())
        throw InputError(
            ErrorCode::UnsupportedFormat, place,
            "this zip is not an Excel workbook with something in it. Unpack it, and choose the table.");
    return tables;
}

} // namespace

TableFile textFileAt(const fs::path& path) {
    std::error_code error;
    return {pathToUtf8(path.filename()), fs::is_regular_file(path, error) ? fs::file_size(path, error) : 0,
            [path] { return openFile(path); }};
}

std::vector<TableFile> listTables(const fs::path& path, const std::string& sheet) {
    if (isZip(path))
        return listSheets(path, sheet);
    if (lowerCase(pathToUtf8(path.extension())) == ".xls")
        throw InputError(ErrorCode::UnsupportedFormat, pathToUtf8(path),
                         "this is Excel's old format. Save it as .xlsx or CSV.");
    if (!sheet.empty())
        throw InputError(ErrorCode::NotApplicable, pathToUtf8(path),
                         "a sheet was named, and this is not a workbook. Leave the sheet out.");
    return {textFileAt(path)};
}

std::vector<std::string> listNumericSheets(const fs::path& path) {
    std::vector<std::string> names;
    if (!isZip(path) || !isWorkbook(ZipReader(path)))
        return names;
    for (const TableFile& sheet : listTables(path)) {
        DelimitedReader reader(sheet.open());
        if (std::ranges::any_of(readHead(reader, 0).rows, countNumbers))
            names.push_back(sheet.sheet);
    }
    return names;
}

void tryEachSheet(const std::vector<TableFile>& tables,
                  const std::function<void(const TableFile&, Notices&)>& read, Notices& notices) {
    // If every sheet is refused, the user probably meant the largest.
    const TableFile& largest = *std::ranges::max_element(tables, {}, &TableFile::size);
    std::exception_ptr refusal;
    for (const TableFile& table : tables) {
        Notices sheetNotices;
        try {
            read(table, sheetNotices);
        } catch (const InputError&) {
            if (&table == &largest)
                refusal = std::current_exception();
            continue;
        }
        if (tables.size() > 1)
            notices.push_back(
                fmt::format("Of the workbook's {} sheets, only {} was read: the first that suits.",
                            tables.size(), inQuotes(table.sheet)));
        notices.insert(notices.end(), sheetNotices.begin(), sheetNotices.end());
        return;
    }
    std::rethrow_exception(refusal);
}

} // namespace plumb
