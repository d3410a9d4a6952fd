#include "core/io/tables/xlsx.h"

#include "core/io/tables/xml.h"
#include "core/text/date.h"
#include "core/text/number.h"
#include "core/text/pattern.h"
#include "core/text/words.h"

#include <QtCore/QUrl>
#include <fmt/format.h>

#include <charconv>
#include <map>

namespace plumb {
namespace {

/// Replaces each escape such as _x000D_ with the character that it stands for.
std::string unescaped(std::string text) {
    for (size_t at = text.find("_x"); at != std::string::npos && at + 7 <= text.size();
         at = text.find("_x", at + 1))
        if (std::uint16_t code = 0;
            text[at + 6] == '_' &&
            std::from_chars(&text[at + 2], &text[at + 6], code, 16).ptr == &text[at + 6])
            text.replace(at, 7, code < ' ' ? " " : QString(QChar(code)).toStdString());
    return text;
}

/// Returns the text of a string item, which may be split into several rich-text runs.
std::string textOfString(const pugi::xml_node& string) {
    std::string text = childNamed(string, "t").text().get();
    for (const pugi::xml_node& run : string.children())
        if (localName(run) == "r")
            text += childNamed(run, "t").text().get();
    return unescaped(std::move(text));
}

/// Returns the zero-based column of a cell reference such as "A7", or `otherwise` if it names none.
size_t columnIndex(std::string_view reference, size_t otherwise) {
    size_t column = 0;
    for (const char letter : reference.substr(0, std::min<size_t>(3, reference.find_first_of("0123456789"))))
        column = 26 * column + static_cast<size_t>(std::clamp(letter, 'A', 'Z') - 'A' + 1);
    return column > 0 ? column - 1 : otherwise;
}

/// Loads the XML parts of one workbook, and limits their total size.
class WorkbookParts {
public:
    explicit WorkbookParts(ZipReader zip) : m_zip(std::move(zip)) {}

    /// Returns the parsed part, or an empty document if the workbook lacks it. Letter case does not matter.
    pugi::xml_document load(const std::string& name) {
        const std::string* stored = findBy(m_zip.names(), lowerCase(name), lowerCase);
        if (stored == nullptr)
            return {};
        const ByteSource source = m_zip.open(*stored);
        const std::string text = TextDecoder(source.place).decode(readAll(source, kMaxUnpackedMb));
        // A cell has about four tags, and each takes far more memory than its bytes.
        constexpr std::ptrdiff_t kMaxTags = 25'000'000;
        if (std::ranges::count(text, '<') > kMaxTags)
            throw InputError(ErrorCode::LimitExceeded, source.place,
                             "the sheet is over the limit of about six million cells. Save it as CSV.");
        countUnpacked(text.size(), source.place);
        return parseXml(text, source.place);
    }

    /// Returns the name of each part that `source` refers to, under the relationship's id and under the last
    /// word of its type.
    std::map<std::string, std::string> relationships(const std::string& source) {
        const std::string folder = source.substr(0, source.rfind('/') + 1);
        const pugi::xml_document links = load(folder + "_rels/" + source.substr(folder.size()) + ".rels");
        // Some programs leave out the relationships of parts that have their usual names.
        std::map<std::string, std::string> parts{{"officeDocument", "xl/workbook.xml"},
                                                 {"sharedStrings", folder + "sharedStrings.xml"},
                                                 {"styles", folder + "styles.xml"}};
        for (const pugi::xml_node& link : links.document_element().children()) {
            const std::string type = link.attribute("Type").value();
            const QUrl target = QUrl(QString::fromStdString("zip:/" + source))
                                    .resolved(QUrl(link.attribute("Target").value()));
            parts[link.attribute("Id").value()] = parts[type.substr(type.rfind('/') + 1)] =
                target.path().mid(1).toStdString();
        }
        return parts;
    }

    void countUnpacked(size_t bytes, const std::string& place) {
        m_unpackedBytes += bytes;
        if (m_unpackedBytes > size_t{kMaxUnpackedMb} << 20U)
            throw InputError(
                ErrorCode::LimitExceeded, place,
                "the workbook is over the limit of 1,000 MB when unpacked. Save its sheets as CSV.");
    }

private:
    static constexpr int kMaxUnpackedMb = 1000;
    ZipReader m_zip;
    size_t m_unpackedBytes = 0;
};

enum class CellFormat { Plain, Percent, Date };

/// Classifies a format code, such as "0.00%" or "d-mmm-yy".
CellFormat classifyFormatCode(std::string_view code) {
    // Quoted, bracketed and escaped characters are literal text, and do not affect the kind of format.
    if (matches(code, R"((?:"[^"]*"|\[[^]]*\]|[\\_*].|[^"[\\_*%])*+%.*)"))
        return CellFormat::Percent;
    return matches(code, R"((?:"[^"]*"|\[[^]]*\]|[\\_*].|[^"[\\_*dy])*+[dy].*)") ? CellFormat::Date
                                                                                 : CellFormat::Plain;
}

/// The shared strings and formats that a workbook's cells refer to by index, and the day that its dates count
/// from.
struct CellTables {
    std::vector<std::string> strings;
    std::vector<CellFormat> formats;
    std::chrono::sys_days dayZero;
};

/// Formats a stored number with all 15 of Excel's digits, as in "4.86%", or as a date, as in "2024-12-31".
std::string formatCellValue(const std::string& stored, CellFormat format, std::chrono::sys_days dayZero) {
    const auto quantity = parseQuantity(stored);
    if (!quantity)
        return stored;
    if (format == CellFormat::Date && quantity->number >= 0 && quantity->number < 400'000)
        return formatDate(dayZero + std::chrono::days(static_cast<int>(quantity->number)));
    const bool isPercent = format == CellFormat::Percent;
    std::string text = fmt::format("{:.15g}", isPercent ? 100 * quantity->number : quantity->number);
    // A fourth decimal place shows that the point in 1.234 does not separate thousands.
    if (text.size() > 4 && text[text.size() - 4] == '.' && !text.starts_with('0'))
        text += '0';
    return isPercent ? text + '%' : text;
}

std::vector<CellFormat> readCellFormats(const pugi::xml_node& styles) {
    // Excel's built-in formats have no codes in the file. These are the percentages and the dates among them.
    std::map<unsigned, std::string> codes{{9, "0%"}, {10, "0%"}};
    for (const unsigned id : {14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 50, 51, 52, 53, 54, 55, 56, 57, 58})
        codes[id] = "yyyy";
    for (const pugi::xml_node& custom : childNamed(styles, "numFmts").children())
        codes[custom.attribute("numFmtId").as_uint()] = custom.attribute("formatCode").value();
    std::vector<CellFormat> formats;
    for (const pugi::xml_node& style : childNamed(styles, "cellXfs").children())
        formats.push_back(classifyFormatCode(codes[style.attribute("numFmtId").as_uint()]));
    return formats;
}

std::string textOfCell(const pugi::xml_node& cell, const CellTables& shared) {
    const std::string_view type = cell.attribute("t").value();
    std::string text =
        type == "inlineStr" ? textOfString(childNamed(cell, "is")) : childNamed(cell, "v").text().get();
    if (const auto index = std::strtoul(text.c_str(), nullptr, 10); type == "s" && !text.empty())
        text = index < shared.strings.size() ? shared.strings[index] : "#REF!";
    else if (type == "str")
        text = unescaped(std::move(text));
    else if (type == "b")
        text = childNamed(cell, "v").text().as_bool() ? "TRUE" : "FALSE";
    else if (const size_t style = cell.attribute("s").as_uint(); type.empty() || type == "n")
        text = formatCellValue(
            text, style < shared.formats.size() ? shared.formats[style] : CellFormat::Plain, shared.dayZero);
    std::ranges::replace_if(
        text, [](char letter) { return letter == '\t' || letter == '\n' || letter == '\r'; }, ' ');
    std::ranges::replace(text, '"', '\'');
    return std::string(trimmed(text));
}

std::string textOfSheet(const pugi::xml_document& sheet, const CellTables& shared, const std::string& place) {
    constexpr size_t kMaxSheetRows = 1'048'576, kMaxSheetBytes = size_t{200} << 20U;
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
                throw InputError(
                    ErrorCode::LimitExceeded, formatLocation(place, static_cast<int>(lines.size())),
                    "the sheet is over the limit of 5,000 columns or 200 MB of text. Save it as CSV.");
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

} // namespace

bool isWorkbook(const ZipReader& zip) {
    const std::string book = lowerCase(WorkbookParts(zip).relationships("")["officeDocument"]);
    return book.ends_with(".xml") && contains(zip.names(), book, lowerCase);
}

std::vector<Worksheet> listWorksheets(const ZipReader& workbook, const std::string& place) {
    using namespace std::chrono;
    const auto parts = std::make_shared<WorkbookParts>(workbook);
    const std::string bookName = parts->relationships("")["officeDocument"];
    std::map<std::string, std::string> links = parts->relationships(bookName);
    const pugi::xml_document book = parts->load(bookName), strings = parts->load(links["sharedStrings"]),
                             styles = parts->load(links["styles"]);
    const auto shared = std::make_shared<CellTables>();
    const bool from1904 = childNamed(book.document_element(), "workbookPr").attribute("date1904").as_bool();
    shared->dayZero = from1904 ? 1904y / January / 1d : 1899y / December / 30d;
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
            entry.find_attribute([](const auto& attribute) { return localName(attribute) == "id"; });
        const std::string_view state = entry.attribute("state").value();
        sheets.push_back({unescaped(entry.attribute("name").value()),
                          state == "hidden" || state == "veryHidden",
                          [parts, shared, place, part = links[link.value()]] {
                              std::string text = textOfSheet(parts->load(part), *shared, place);
                              parts->countUnpacked(text.size(), place);
                              return text;
                          }});
    }
    return sheets;
}

} // namespace plumb
