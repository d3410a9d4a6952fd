#include "core/report/word.h"

#include "core/files/atomic_file.h"
#include "core/files/text_file.h"
#include "core/io/tables/zip.h"
#include "core/report/page_table.h"
#include "core/report/word_parts.h"
#include "core/text/valid_text.h"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>
#include <string_view>
#include <vector>

namespace plumb {

namespace {

using XmlNode = pugi::xml_node;
using XmlAttributes = std::initializer_list<std::pair<const char*, std::string>>;

// Lengths are in twentieths of a point. The page is US Letter, with margins of three quarters of an inch.
constexpr int kTextWidth = 10'080;
constexpr int kPageMargin = 1080;

XmlNode addChild(XmlNode parent, const char* name, XmlAttributes attributes = {}) {
    XmlNode child = parent.append_child(name);
    for (const auto& [key, value] : attributes)
        child.append_attribute(key) = value.c_str();
    return child;
}

std::string serializeXml(const pugi::xml_document& document) {
    std::ostringstream bytes;
    document.save(bytes, "", pugi::format_raw);
    return bytes.str();
}

void addRun(XmlNode paragraph, std::string text, Table::Tone tone = Table::Tone::Plain) {
    constexpr std::array kToneColors{"", "5B6676", "007A5A", "C2410C", "946200"};
    const XmlNode run = addChild(paragraph, "w:r");
    if (tone != Table::Tone::Plain)
        addChild(addChild(run, "w:rPr"), "w:color", {{"w:val", kToneColors.at(static_cast<size_t>(tone))}});
    std::erase(text, '\r');
    for (size_t start = 0; start < text.size();) {
        const size_t end = std::min(text.find_first_of("\n\t", start), text.size());
        addChild(run, "w:t", {{"xml:space", "preserve"}}).text() =
            validXmlText(std::string_view(text).substr(start, end - start)).c_str();
        if (end < text.size())
            addChild(run, text[end] == '\n' ? "w:br" : "w:tab");
        start = end + 1;
    }
}

XmlNode addParagraph(XmlNode parent, const char* style, const std::string& text = {},
                     Table::Tone tone = Table::Tone::Plain) {
    const XmlNode paragraph = addChild(parent, "w:p");
    addChild(addChild(paragraph, "w:pPr"), "w:pStyle", {{"w:val", style}});
    if (!text.empty())
        addRun(paragraph, text, tone);
    return paragraph;
}

void addFieldMark(XmlNode paragraph, const char* kind) {
    addChild(addChild(paragraph, "w:r"), "w:fldChar", {{"w:fldCharType", kind}});
}

/// Starts a Word field. The runs that follow, up to a field mark of the kind "end", are the field's result.
void openField(XmlNode paragraph, const char* code) {
    addFieldMark(paragraph, "begin");
    addChild(addChild(paragraph, "w:r"), "w:instrText", {{"xml:space", "preserve"}}).text() = code;
    addFieldMark(paragraph, "separate");
}

/// Estimates a text's width from the mean width of a letter in a table's font. Word does the exact layout.
double estimateTextWidth(const std::string& text, bool bold) {
    const auto letters =
        std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80; });
    return static_cast<double>(letters) * (bold ? 100 : 92);
}

class WordTable {
public:
    WordTable(XmlNode body, const PageTable& table)
        : m_table(table), m_widths(columnWidths(table, kTextWidth, 150, estimateTextWidth)),
          m_grid(addChild(body, "w:tbl")) {
        const XmlNode properties = addChild(m_grid, "w:tblPr");
        addChild(properties, "w:tblStyle", {{"w:val", "MemoTable"}});
        addChild(properties, "w:tblW", {{"w:w", std::to_string(kTextWidth)}, {"w:type", "dxa"}});
        addChild(properties, "w:tblLayout", {{"w:type", "fixed"}});
        const XmlNode columns = addChild(m_grid, "w:tblGrid");
        for (const double width : m_widths)
            addChild(columns, "w:gridCol", {{"w:w", std::to_string(std::lround(width))}});
    }

    void fill() {
        constexpr size_t kMaxUnbrokenRows = 14;
        const XmlNode header = addRow(0);
        addChild(header.child("w:trPr"), "w:tblHeader");
        for (size_t column = 0; column < m_widths.size(); ++column)
            addCell(header, column, "TableHeading", {m_table.columns[column].title}, true);
        for (size_t index = 0; index < m_table.rows.size(); ++index) {
            const PageTable::Row& row = m_table.rows[index];
            const size_t left = m_table.rows.size() - 1 - index;
            const bool keeps =
                left > 0 && (m_table.rows.size() <= kMaxUnbrokenRows || index == 0 || left == 1);
            const auto length = [](const Table::Cell& cell) { return cell.text.size(); };
            const XmlNode cells = addRow(length(std::ranges::max(row.cells, {}, length)));
            for (size_t column = 0; column < m_widths.size(); ++column)
                addCell(cells, column, "TableText", row.cells[column], keeps || !row.aside.empty());
            if (!row.aside.empty())
                addAside(row.aside);
        }
    }

private:
    XmlNode addRow(size_t longestText) {
        // Word would cut off a row that may not split and is taller than a page.
        constexpr size_t kMaxUnsplitBytes = 1200;
        const XmlNode row = addChild(m_grid, "w:tr");
        const XmlNode properties = addChild(row, "w:trPr");
        if (longestText <= kMaxUnsplitBytes)
            addChild(properties, "w:cantSplit");
        return row;
    }

    XmlNode addCell(XmlNode row, size_t column, const char* style, const Table::Cell& contents,
                    bool keepsWithNext) {
        const XmlNode cell = addChild(row, "w:tc");
        addChild(addChild(cell, "w:tcPr"), "w:tcW",
                 {{"w:w", std::to_string(std::lround(m_widths[column]))}, {"w:type", "dxa"}});
        const XmlNode properties = addParagraph(cell, style, contents.text, contents.tone).child("w:pPr");
        if (keepsWithNext)
            addChild(properties, "w:keepNext");
        if (m_table.columns[column].kind == Table::Column::Kind::Numbers)
            addChild(properties, "w:jc", {{"w:val", "right"}});
        return cell;
    }

    void addAside(const std::string& text) {
        const XmlNode row = addRow(text.size());
        addCell(row, 0, "TableText", {}, false);
        const XmlNode cell = addChild(row, "w:tc");
        addChild(addChild(cell, "w:tcPr"), "w:gridSpan", {{"w:val", std::to_string(m_widths.size() - 1)}});
        addParagraph(cell, "TableText", text, Table::Tone::Muted);
    }

    const PageTable& m_table;
    std::vector<double> m_widths;
    XmlNode m_grid;
};

class WordDocument {
public:
    explicit WordDocument(const ChartPainter& paint) : m_paint(paint) {
        const XmlNode root =
            addChild(m_document, "w:document",
                     {{"xmlns:w", kWordNamespace},
                      {"xmlns:r", kRelationsNamespace},
                      {"xmlns:wp", "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"},
                      {"xmlns:a", "http://schemas.openxmlformats.org/drawingml/2006/main"},
                      {"xmlns:pic", "http://schemas.openxmlformats.org/drawingml/2006/picture"}});
        m_body = addChild(root, "w:body");
    }

    void addCover(const Report& report) {
        addParagraph(m_body, "Company", report.company);
        addParagraph(m_body, "Title", report.title);
        for (const std::string& warning : report.warnings)
            addParagraph(m_body, "Warning", warning);
        for (const std::string& line : report.subtitles)
            addParagraph(m_body, "Subtitle", line);
        if (!report.hasCoverPage)
            return;
        addContents(report);
        addParagraph(m_body, "Signature", kSignatureLine);
        addParagraph(m_body, "Normal", report.signatory, Table::Tone::Muted);
    }

    void addSection(const Report::Section& section, size_t index) {
        const XmlNode heading = addParagraph(m_body, section.isSubsection ? "Heading2" : "Heading1");
        if (section.startsPage)
            addChild(heading.child("w:pPr"), "w:pageBreakBefore");
        addChild(heading, "w:bookmarkStart",
                 {{"w:id", std::to_string(index)}, {"w:name", bookmarkName(index)}});
        addRun(heading, section.title);
        addChild(heading, "w:bookmarkEnd", {{"w:id", std::to_string(index)}});
        for (const std::string& paragraph : section.paragraphs)
            if (const XmlNode added = addParagraph(m_body, "Normal", paragraph);
                !section.charts.empty() || section.introducesSubsections)
                addChild(added.child("w:pPr"), "w:keepNext");
        for (const std::string& reminder : section.reminders)
            addParagraph(m_body, "ToWrite", reminder);
        for (size_t chart = 0; chart < section.charts.size(); ++chart)
            addPicture(chart % 2 == 0 ? addParagraph(m_body, "Picture") : m_body.last_child(),
                       section.charts[chart]);
        for (const Table& table : section.tables)
            for (const PageTable& page : splitToFitPage(table)) {
                addParagraph(m_body, "Caption", page.title);
                WordTable(m_body, page).fill();
            }
    }

    std::vector<std::pair<std::string, std::string>> finish(const std::string& footer) {
        // A document may not end with a table.
        addParagraph(m_body, "TableText");
        const XmlNode page = addChild(m_body, "w:sectPr");
        const std::string margin = std::to_string(kPageMargin);
        addChild(page, "w:footerReference", {{"w:type", "default"}, {"r:id", "footer"}});
        addChild(page, "w:pgSz", {{"w:w", "12240"}, {"w:h", "15840"}});
        addChild(page, "w:pgMar",
                 {{"w:top", margin},
                  {"w:right", margin},
                  {"w:bottom", margin},
                  {"w:left", margin},
                  {"w:header", "540"},
                  {"w:footer", "540"},
                  {"w:gutter", "0"}});
        std::vector<std::pair<std::string, std::string>> parts = fixedWordParts(m_pictures.size());
        parts.emplace_back("word/document.xml", serializeXml(m_document));
        parts.emplace_back("word/footer.xml", footerXml(footer));
        for (size_t index = 0; index < m_pictures.size(); ++index)
            parts.emplace_back(fmt::format("word/media/picture{}.png", index + 1),
                               std::move(m_pictures[index]));
        return parts;
    }

private:
    static std::string bookmarkName(size_t index) { return fmt::format("_Toc{}", 9000 + index); }

    static std::string footerXml(const std::string& text) {
        pugi::xml_document footer;
        const XmlNode line = addParagraph(addChild(footer, "w:ftr", {{"xmlns:w", kWordNamespace}}), "Footer",
                                          text + "\tPage ");
        openField(line, "PAGE");
        addRun(line, "1");
        addFieldMark(line, "end");
        return serializeXml(footer);
    }

    /// Adds a table of contents with links but no page numbers, which only Word could know.
    void addContents(const Report& report) {
        addParagraph(m_body, "TOCHeading", "Contents");
        int number = 0;
        for (size_t index = 0; index < report.sections.size(); ++index) {
            if (report.sections[index].isSubsection)
                continue;
            const XmlNode line = addParagraph(m_body, "TOC1");
            if (number == 0)
                openField(line, R"(TOC \o "1-1" \n \h)");
            ++number;
            addRun(addChild(line, "w:hyperlink", {{"w:anchor", bookmarkName(index)}}),
                   fmt::format("{}. {}", number, report.sections[index].title));
        }
        addFieldMark(m_body.last_child(), "end");
    }

    void addPicture(XmlNode paragraph, const ChartData& chart) {
        // The width is in English metric units, of which a twentieth of a point has 635.
        constexpr int kWidth = (kTextWidth / 2 - 40) * 635;
        m_pictures.push_back(m_paint(chart));
        const std::string number = std::to_string(m_pictures.size());
        const XmlAttributes size{{"cx", std::to_string(kWidth)},
                                 {"cy", std::to_string(kWidth / kChartWidth * kChartHeight)}};
        const XmlAttributes name{
            {"id", number}, {"name", "Chart " + number}, {"descr", validXmlText(chart.title)}};
        const XmlNode frame = addChild(addChild(addChild(paragraph, "w:r"), "w:drawing"), "wp:inline",
                                       {{"distT", "0"}, {"distB", "0"}, {"distL", "0"}, {"distR", "0"}});
        addChild(frame, "wp:extent", size);
        addChild(frame, "wp:docPr", name);
        const XmlNode picture =
            addChild(addChild(addChild(frame, "a:graphic"), "a:graphicData",
                              {{"uri", "http://schemas.openxmlformats.org/drawingml/2006/picture"}}),
                     "pic:pic");
        const XmlNode about = addChild(picture, "pic:nvPicPr");
        addChild(about, "pic:cNvPr", name);
        addChild(about, "pic:cNvPicPr");
        const XmlNode fill = addChild(picture, "pic:blipFill");
        addChild(fill, "a:blip", {{"r:embed", "picture" + number}});
        addChild(addChild(fill, "a:stretch"), "a:fillRect");
        const XmlNode shape = addChild(picture, "pic:spPr");
        const XmlNode placing = addChild(shape, "a:xfrm");
        addChild(placing, "a:off", {{"x", "0"}, {"y", "0"}});
        addChild(placing, "a:ext", size);
        addChild(shape, "a:prstGeom", {{"prst", "rect"}});
    }

    const ChartPainter& m_paint;
    pugi::xml_document m_document;
    XmlNode m_body;
    std::vector<std::string> m_pictures;
};

} // namespace

void writeWord(const Report& report, const ChartPainter& paint, const std::filesystem::path& path) {
    checkNotAProject(path);
    WordDocument document(paint);
    document.addCover(report);
    for (size_t index = 0; index < report.sections.size(); ++index)
        document.addSection(report.sections[index], index);
    const AtomicFile draft(path);
    if (!writeZip(document.finish(report.footer), draft.path()))
        draft.fail();
    draft.commit();
}

} // namespace plumb
