#include "core/io/xml_tables.h"

#include "core/text/text_file.h"
#include "core/text/words.h"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <algorithm>

namespace plumb {
namespace {

/// Without its namespace's prefix.
std::string_view nameOf(const pugi::xml_node& node) {
    const std::string_view name = node.name();
    return name.substr(name.find(':') + 1);
}

/// Every element, in the order of the text, however deeply they nest.
void forEachElement(pugi::xml_node root, const std::function<void(const pugi::xml_node&)>& visit) {
    root.find_node([&](const pugi::xml_node& node) {
        if (node.type() == pugi::node_element)
            visit(node);
        return false;
    });
}

int lineAt(const std::string& text, std::ptrdiff_t offset, std::ptrdiff_t from = 0) {
    return static_cast<int>(
        std::count(text.begin() + from,
                   text.begin() + std::clamp<std::ptrdiff_t>(offset, from, std::ssize(text)), '\n'));
}

void parse(pugi::xml_document& document, const std::string& text, const std::string& place) {
    if (const auto result =
            document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
        !result)
        throw InputError(
            placeOf(place, 1 + lineAt(text, result.offset)),
            fmt::format("this is not whole XML ({}). Is the file cut off?", result.description()));
}

std::string textWithin(const pugi::xml_node& node, std::string_view element) {
    std::string text;
    forEachElement(
        node, [&](const pugi::xml_node& part) { text += nameOf(part) == element ? part.text().get() : ""; });
    return text;
}

/// From 0 for "A7".
size_t columnOf(std::string_view reference, size_t otherwise) {
    size_t column = 0;
    for (const char letter : reference.substr(0, std::min<size_t>(3, reference.find_first_of("0123456789"))))
        column = 26 * column + static_cast<size_t>(std::clamp(letter, 'A', 'Z') - 'A' + 1);
    return column > 0 ? column - 1 : otherwise;
}

std::vector<Row> rowsOf(const pugi::xml_document& sheet, const std::vector<std::string>& shared,
                        const std::string& place) {
    std::vector<Row> rows;
    size_t cells = 0;
    forEachElement(sheet, [&](const pugi::xml_node& node) {
        if (nameOf(node) == "row")
            rows.push_back({.line = node.attribute("r").as_int(static_cast<int>(rows.size()) + 1),
                            .width = kMostColumns});
        if (nameOf(node) != "c" || rows.empty())
            return;
        const std::string_view type = node.attribute("t").value();
        std::string text = textWithin(node, type == "inlineStr" ? "t" : "v");
        if (const auto index = std::strtoul(text.c_str(), nullptr, 10); type == "s" && index < shared.size())
            text = shared[index];
        std::vector<std::string>& row = rows.back().cells;
        const size_t column = columnOf(node.attribute("r").value(), row.size());
        if (trimmed(text).empty())
            return;
        cells += 1 + text.size() / 32 + std::max(column, row.size()) - row.size();
        if (constexpr size_t mostCells = 10'000'000; column >= kMostColumns || cells > mostCells)
            throw InputError(placeOf(place, rows.back().line),
                             "the sheet is over the limit of 5,000 columns or ten million cells.");
        row.resize(std::max(row.size(), column + 1));
        row[column] = trimmed(text);
    });
    std::erase_if(rows, [](const Row& row) { return row.cells.empty(); });
    return rows;
}

} // namespace

std::vector<Row> readWorkbook(const ZipReader& workbook, const std::string& place, Notices& notices) {
    const auto load = [&](pugi::xml_document& document, const std::string& name) {
        if (std::ranges::count(workbook.names(), name) > 0)
            parse(document, readAll(workbook.open(name), kTableFileLimitMb), place + ", " + name);
    };
    pugi::xml_document book, links, strings;
    load(book, "xl/workbook.xml");
    load(links, "xl/_rels/workbook.xml.rels");
    load(strings, "xl/sharedStrings.xml");
    std::vector<std::string> shared;
    for (const pugi::xml_node& item : strings.document_element().children())
        shared.push_back(textWithin(item, "t"));
    std::vector<pugi::xml_node> sheets;
    forEachElement(book, [&](const pugi::xml_node& node) {
        if (nameOf(node) == "sheet")
            sheets.push_back(node);
        if (nameOf(node) == "workbookPr" && node.attribute("date1904").as_bool())
            throw InputError(place,
                             "this workbook counts its dates from 1904. Save the sheet as CSV instead.");
    });
    for (const pugi::xml_node& entry : sheets) {
        const std::string target = links.document_element()
                                       .find_child_by_attribute("Id", entry.attribute("r:id").value())
                                       .attribute("Target")
                                       .value();
        pugi::xml_document sheet;
        load(sheet, target.starts_with('/') ? target.substr(1) : "xl/" + target);
        if (std::vector<Row> rows = rowsOf(sheet, shared, place); !rows.empty()) {
            if (sheets.size() > 1)
                notices.push_back(fmt::format("Of the workbook's {} sheets, only {} was read.", sheets.size(),
                                              inQuotes(entry.attribute("name").value())));
            return rows;
        }
    }
    throw InputError(
        place, "this zip is not an Excel workbook with something in it. Unpack it, and choose the table.");
}

std::vector<Row> readTreasuryXml(const std::string& text, const std::string& place) {
    pugi::xml_document document;
    parse(document, text, place);
    std::vector<Row> rows{{.line = 1, .cells = {"Date"}}};
    std::ptrdiff_t counted = 0;
    forEachElement(document, [&](const pugi::xml_node& node) {
        const std::string_view name = nameOf(node);
        if (name == "NEW_DATE" || name == "INDEX_DATE") {
            const int line = rows.back().line + lineAt(text, node.offset_debug(), counted);
            counted = std::clamp(node.offset_debug(), counted, std::ssize(text));
            rows.push_back({line, {std::string(trimmed(node.text().get()))}, kMostColumns});
        }
        const bool rate = name.starts_with("BC_") || name.starts_with("TC_") || name.starts_with("ROUND_B1");
        if (!rate || name.ends_with("DISPLAY") || rows.size() < 2 || rows[0].cells.size() > kMostColumns)
            return;
        std::vector<std::string>& header = rows[0].cells;
        const auto column = static_cast<size_t>(std::ranges::find(header, name) - header.begin());
        if (column == header.size())
            header.emplace_back(name);
        rows.back().cells.resize(std::max(rows.back().cells.size(), column + 1));
        rows.back().cells[column] = trimmed(node.text().get());
    });
    if (rows.size() < 2)
        throw InputError(place, "this XML holds no days of Treasury's yield curve feed. Download the daily "
                                "par yield curve rates.");
    return rows;
}

} // namespace plumb
