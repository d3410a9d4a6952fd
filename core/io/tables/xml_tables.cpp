#include "core/io/tables/xml_tables.h"

#include "core/files/text_file.h"
#include "core/text/number.h"
#include "core/text/words.h"
#include "core/text/written_date.h"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <algorithm>
#include <map>

namespace plumb {
namespace {

/// Returns the element's name without its namespace prefix.
std::string_view localName(const pugi::xml_node& node) {
    const std::string_view name = node.name();
    return name.substr(name.find(':') + 1);
}

/// Visits every descendant element in document order, without recursion.
void forEachElement(pugi::xml_node root, const std::function<void(const pugi::xml_node&)>& visit) {
    root.find_node([&](const pugi::xml_node& node) {
        if (node.type() == pugi::node_element)
            visit(node);
        return false;
    });
}

int countLineBreaks(const std::string& text, std::ptrdiff_t offset, std::ptrdiff_t from = 0) {
    return static_cast<int>(
        std::count(text.begin() + from,
                   text.begin() + std::clamp<std::ptrdiff_t>(offset, from, std::ssize(text)), '\n'));
}

pugi::xml_document parseXml(const std::string& text, const std::string& place) {
    pugi::xml_document document;
    const auto result =
        document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!result)
        throw InputError(
            ErrorCode::InvalidSyntax, formatLocation(place, 1 + countLineBreaks(text, result.offset)),
            fmt::format("this is not whole XML ({}). Is the file cut off?", result.description()));
    return document;
}

pugi::xml_node childNamed(const pugi::xml_node& node, std::string_view name) {
    return node.find_child([name](const pugi::xml_node& child) { return localName(child) == name; });
}

/// Returns the text of a string item, which may be split into several rich-text runs.
std::string textOfString(const pugi::xml_node& string) {
    std::string text = childNamed(string, "t").text().get();
    for (const pugi::xml_node& run : string.children())
        if (localName(run) == "r")
            text += childNamed(run, "t").text().get();
    return text;
}

/// Returns the zero-based column of a cell reference such as "A7", or `otherwise` if it names none.
size_t columnIndex(std::string_view reference, size_t otherwise) {
    size_t column = 0;
    for (const char letter : reference.substr(0, std::min<size_t>(3, reference.find_first_of("0123456789"))))
        column = 26 * column + static_cast<size_t>(std::clamp(letter, 'A', 'Z') - 'A' + 1);
    return column > 0 ? column - 1 : otherwise;
}

/// Loads the XML parts of one workbook, and limits their total unpacked size.
class WorkbookParts {
public:
    WorkbookParts(ZipReader zip, std::string place) : m_zip(std::move(zip)), m_place(std::move(place)) {}

    /// Returns the parsed part, or an empty document if the workbook lacks it.
    pugi::xml_document load(const std::string& name) {
        if (!contains(m_zip.names(), name))
            return {};
        const std::string bytes = readAll(m_zip.open(name), kTableFileLimitMb);
        countUnpacked(bytes.size());
        return parseXml(bytes, m_place + ", " + name);
    }

    void countUnpacked(size_t bytes) {
        constexpr size_t kMaxUnpackedBytes = size_t{500} << 20U;
        m_unpackedBytes += bytes;
        if (m_unpackedBytes > kMaxUnpackedBytes)
            throw InputError(
                ErrorCode::LimitExceeded, m_place,
                "the workbook is over the limit of 500 MB when unpacked. Save its sheets as CSV.");
    }

private:
    ZipReader m_zip;
    std::string m_place;
    size_t m_unpackedBytes = 0;
};

enum class CellFormat { Plain, Percent, Date };

/// Classifies one of Excel's built-in formats by its `numFmtId`.
CellFormat classifyBuiltInFormat(unsigned id) {
    if (id == 9 || id == 10)
        return CellFormat::Percent;
    return (id >= 14 && id <= 17) || id == 22 ? CellFormat::Date : CellFormat::Plain;
}

/// Classifies a custom format code, such as "0.00%" or "d-mmm-yy".
CellFormat classifyFormatCode(std::string_view code) {
    // Quoted, bracketed and escaped characters are literal text, and do not affect the kind of format.
    std::string active;
    for (size_t at = 0; at < code.size(); ++at)
        if (code[at] == '"' || code[at] == '[')
            at = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
        else if (code[at] == '\\' || code[at] == '_' || code[at] == '*')
            ++at;
        else
            active += code[at];
    if (active.find('%') != std::string::npos)
        return CellFormat::Percent;
    return lowerCase(active).find_first_of("dy") != std::string::npos ? CellFormat::Date : CellFormat::Plain;
}

/// Formats a stored number with all 15 of Excel's digits, as in "4.86%", or as a date, as in "2024-12-31".
std::string formatCellValue(std::string stored, CellFormat format) {
    constexpr size_t kDigits = 15;
    if (format == CellFormat::Plain && stored.size() <= kDigits)
        return stored;
    const auto written = format == CellFormat::Date ? parseWrittenDate(stored) : std::nullopt;
    if (const auto date = written ? written->toDate(DateOrder::MonthFirst) : std::nullopt)
        return formatDate(*date);
    const auto quantity = parseQuantity(stored);
    if (!quantity)
        return stored;
    return format == CellFormat::Percent ? fmt::format("{:.{}g}%", 100 * quantity->number, kDigits)
                                         : fmt::format("{:.{}g}", quantity->number, kDigits);
}

/// The shared strings and formats that a workbook's cells refer to by index.
struct CellTables {
    std::vector<std::string> strings;
    std::vector<CellFormat> formats;
};

std::vector<CellFormat> readCellFormats(const pugi::xml_node& styles) {
    std::map<unsigned, std::string> codes;
    for (const pugi::xml_node& custom : childNamed(styles, "numFmts").children())
        codes[custom.attribute("numFmtId").as_uint()] = custom.attribute("formatCode").value();
    std::vector<CellFormat> formats;
    for (const pugi::xml_node& style : childNamed(styles, "cellXfs").children()) {
        const unsigned id = style.attribute("numFmtId").as_uint();
        formats.push_back(codes.contains(id) ? classifyFormatCode(codes[id]) : classifyBuiltInFormat(id));
    }
    return formats;
}

std::string textOfCell(const pugi::xml_node& cell, const CellTables& shared) {
    const std::string_view type = cell.attribute("t").value();
    std::string text =
        type == "inlineStr" ? textOfString(childNamed(cell, "is")) : childNamed(cell, "v").text().get();
    if (const auto index = std::strtoul(text.c_str(), nullptr, 10);
        type == "s" && !text.empty() && index < shared.strings.size())
        text = shared.strings[index];
    if (const size_t style = cell.attribute("s").as_uint(); type.empty() || type == "n")
        text = formatCellValue(std::move(text),
                               style < shared.formats.size() ? shared.formats[style] : CellFormat::Plain);
    std::ranges::replace_if(
        text, [](char letter) { return letter == '\t' || letter == '\n' || letter == '\r'; }, ' ');
    std::ranges::replace(text, '"', '\'');
    return std::string(trimmed(text));
}

std::string textOfSheet(const pugi::xml_document& sheet, const CellTables& shared, const std::string& place) {
    constexpr size_t kMaxSheetRows = 1'048'576, kMaxSheetBytes = size_t{kTableFileLimitMb} << 20U;
    struct Line {
        std::string text;
        size_t tabs = 0;
    };
    std::vector<Line> lines;
    size_t bytes = 0, widest = 0, filled = 0;
    for (const pugi::xml_node& row : childNamed(sheet.document_element(), "sheetData").children()) {
        lines.resize(std::clamp<size_t>(row.attribute("r").as_uint(), lines.size() + 1,
                                        std::max(kMaxSheetRows, lines.size() + 1)));
        Line& line = lines.back();
        for (size_t next = 0; const pugi::xml_node& cell : row.children()) {
            const size_t column = std::max(next, columnIndex(cell.attribute("r").value(), next));
            next = column + 1;
            const std::string text = textOfCell(cell, shared);
            if (text.empty())
                continue;
            filled += line.text.empty() ? 1 : 0;
            bytes += text.size();
            widest = std::max(widest, column);
            if (column >= kMaxColumns || lines.size() > kMaxSheetRows ||
                bytes + filled * widest > kMaxSheetBytes)
                throw InputError(ErrorCode::LimitExceeded,
                                 formatLocation(place, static_cast<int>(lines.size())),
                                 "the sheet is over the limit of 5,000 columns or 100 MB. Save it as CSV.");
            line.text.append(column - line.tabs, '\t').append(text);
            line.tabs = column;
        }
    }
    // Rows are padded to the full width, so that a short row is not mistaken for a truncated one.
    std::string text;
    for (const Line& line : lines)
        text.append(line.text).append(line.text.empty() ? 0 : widest - line.tabs, '\t').push_back('\n');
    return filled > 0 ? text : "";
}

bool isDate(const pugi::xml_node& node) {
    return localName(node) == "NEW_DATE" || localName(node) == "INDEX_DATE";
}

} // namespace

bool isWorkbook(const ZipReader& zip) {
    return contains(zip.names(), "xl/workbook.xml");
}

std::vector<Worksheet> listWorksheets(const ZipReader& workbook, const std::string& place) {
    const auto parts = std::make_shared<WorkbookParts>(workbook, place);
    const pugi::xml_document book = parts->load("xl/workbook.xml");
    const pugi::xml_document links = parts->load("xl/_rels/workbook.xml.rels");
    const pugi::xml_document strings = parts->load("xl/sharedStrings.xml");
    const pugi::xml_document styles = parts->load("xl/styles.xml");
    if (childNamed(book.document_element(), "workbookPr").attribute("date1904").as_bool())
        throw InputError(ErrorCode::WrongUnits, place,
                         "this workbook counts its dates from 1904. Save the sheet as CSV instead.");
    const auto shared = std::make_shared<CellTables>();
    shared->formats = readCellFormats(styles.document_element());
    for (const pugi::xml_node& item : strings.document_element().children())
        shared->strings.push_back(textOfString(item));

    constexpr size_t kMaxSheets = 256;
    std::vector<Worksheet> sheets;
    for (const pugi::xml_node& entry : childNamed(book.document_element(), "sheets").children()) {
        if (sheets.size() == kMaxSheets)
            throw InputError(
                ErrorCode::LimitExceeded, place,
                "the workbook is over the limit of 256 sheets. Save the one that is wanted as CSV.");
        const auto link =
            links.document_element().find_child_by_attribute("Id", entry.attribute("r:id").value());
        const std::string target = link.attribute("Target").value();
        const std::string_view state = entry.attribute("state").value();
        sheets.push_back(
            {entry.attribute("name").value(), state == "hidden" || state == "veryHidden",
             [parts, shared, place, part = target.starts_with('/') ? target.substr(1) : "xl/" + target] {
                 std::string text = textOfSheet(parts->load(part), *shared, place);
                 parts->countUnpacked(text.size());
                 return text;
             }});
    }
    return sheets;
}

// A day's rates are those within the element that holds its date, whether they come before it or after.
std::vector<Row> readTreasuryXml(const std::string& text, const std::string& place) {
    constexpr size_t kMaxDays = 100'000, kMaxRateColumns = 64;
    const pugi::xml_document document = parseXml(text, place);
    std::vector<Row> rows{{.line = 1, .cells = {"Date"}}};
    std::ptrdiff_t counted = 0;
    pugi::xml_node date;
    forEachElement(document, [&](const pugi::xml_node& node) {
        if (const pugi::xml_node dateChild = node.find_child(isDate)) {
            date = dateChild;
            const int line = rows.back().line + countLineBreaks(text, date.offset_debug(), counted);
            counted = std::clamp(date.offset_debug(), counted, std::ssize(text));
            rows.push_back({line, {std::string(trimmed(date.text().get()))}, kMaxColumns});
        }
        if (rows.size() > kMaxDays)
            throw InputError(ErrorCode::LimitExceeded, formatLocation(place, rows.back().line),
                             "the file is over the limit of 100,000 days. Check that it is the right file.");
        const std::string_view name = localName(node);
        const bool rate = name.starts_with("BC_") || name.starts_with("TC_") || name.starts_with("ROUND_B1");
        const bool secondDate = isDate(node) && node != date && name == localName(date);
        if (!secondDate && (!rate || name.ends_with("DISPLAY") || rows.size() < 2))
            return;
        std::vector<std::string>& header = rows[0].cells;
        const auto column = static_cast<size_t>(std::ranges::find(header, name) - header.begin());
        if (secondDate || !rows.back().at(column).empty() || column > kMaxRateColumns)
            throw InputError(ErrorCode::InvalidLayout, formatLocation(place, rows.back().line),
                             "these rates cannot be tied to their days: each day needs an element of its "
                             "own, with its date. Download the file again, or as CSV.");
        if (column == header.size())
            header.emplace_back(name);
        rows.back().cells.resize(std::max(rows.back().cells.size(), column + 1));
        rows.back().cells[column] = trimmed(node.text().get());
    });
    if (rows.size() < 2)
        throw InputError(ErrorCode::WrongDataKind, place,
                         "this XML holds no days of Treasury's yield curve feed. Download the daily par "
                         "yield curve rates.");
    return rows;
}

XtbmlTable readXtbml(const std::string& text, const std::string& place) {
    const pugi::xml_document document = parseXml(text, place);
    const pugi::xml_node root = document.document_element();
    if (localName(root) != "XTbML")
        throw InputError(ErrorCode::WrongDataKind, place,
                         "this XML is not a mortality table in XTbML. Download one in that format, or "
                         "use a CSV of age and rate.");
    const pugi::xml_node about = childNamed(root, "ContentClassification");
    XtbmlTable found{std::string(trimmed(childNamed(about, "TableName").text().get()))};
    if (const std::string kind = childNamed(about, "ContentType").text().get();
        !kind.empty() && lowerCase(kind).find("mortality") == std::string::npos &&
        kind.find("CSO") == std::string::npos && kind.find("Life") == std::string::npos)
        throw InputError(
            ErrorCode::WrongDataKind, place,
            fmt::format("this table is of the type {}, not of mortality. Choose one of death rates.",
                        inQuotes(kind)));
    std::vector<pugi::xml_node> byAge;
    for (const pugi::xml_node& table : root.children()) {
        std::vector<std::string> axes;
        for (const pugi::xml_node& axis : childNamed(table, "MetaData").children())
            if (localName(axis) == "AxisDef")
                axes.push_back(lowerCase(axis.attribute("id").value()));
        found.hasSelectRates = found.hasSelectRates || axes.size() > 1;
        if (axes.size() == 1 && axes.front().find("age") != std::string::npos)
            byAge.push_back(table);
    }
    if (byAge.size() != 1)
        throw InputError(ErrorCode::AmbiguousLayout, place,
                         fmt::format("this file has {} tables by age alone, and one is needed. Copy "
                                     "the rates that you want into a CSV of age and rate.",
                                     byAge.size()));
    if (childNamed(childNamed(byAge.front(), "MetaData"), "ScalingFactor").text().as_double() != 0)
        throw InputError(
            ErrorCode::WrongUnits, place,
            "its rates are scaled by a power of ten. Copy them, as decimals, into a CSV of age and rate.");
    int line = 1;
    std::ptrdiff_t counted = 0;
    forEachElement(childNamed(byAge.front(), "Values"), [&](const pugi::xml_node& node) {
        if (localName(node) != "Y")
            return;
        line += countLineBreaks(text, node.offset_debug(), counted);
        counted = node.offset_debug();
        found.rows.push_back(
            {line, {node.attribute("t").value(), std::string(trimmed(node.text().get()))}, 2});
    });
    return found;
}

} // namespace plumb
