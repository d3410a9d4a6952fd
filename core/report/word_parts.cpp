#include "core/report/word_parts.h"

#include <fmt/format.h>

namespace plumb {

namespace {

constexpr const char* kXmlDeclaration = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)";

std::string contentTypes() {
    std::string xml =
        R"(<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">)"
        R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
        R"(<Default Extension="xml" ContentType="application/xml"/><Default Extension="png" ContentType="image/png"/>)";
    for (const auto& [part, type] : {std::pair("document", "document.main"),
                                     {"styles", "styles"},
                                     {"numbering", "numbering"},
                                     {"settings", "settings"},
                                     {"footer", "footer"}})
        xml += fmt::format(
            R"(<Override PartName="/word/{}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"/>)",
            part, type);
    return kXmlDeclaration + xml + "</Types>";
}

std::string relation(const std::string& id, const std::string& type, const std::string& target) {
    return fmt::format(R"(<Relationship Id="{}" Type="{}/{}" Target="{}"/>)", id, kRelationsNamespace, type,
                       target);
}

std::string relations(const std::string& all) {
    return fmt::format(
        R"({}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>)",
        kXmlDeclaration, all);
}

std::string wordPart(const char* root, const std::string& contents) {
    return fmt::format(R"({0}<w:{1} xmlns:w="{2}">{3}</w:{1}>)", kXmlDeclaration, root, kWordNamespace,
                       contents);
}

/// Sizes are in half points, and spaces in twentieths of a point.
struct ParagraphStyle {
    const char* id;
    /// Word recognizes its built-in styles by name.
    const char* name;
    int size;
    int before;
    int after;
    /// The schema fixes the order of a paragraph's properties, so some go before its spacing and some after.
    const char* leading = "";
    const char* trailing = "";
    const char* type = "";
};

std::string stylesXml() {
    constexpr const char* bold = "<w:b/>";
    constexpr const char* muted = R"(<w:color w:val="5B6676"/>)";
    const std::vector<ParagraphStyle> styles{
        {"Company", "Company", 32, 900, 0, "", "", muted},
        {"Title", "Title", 44, 120, 240, "", "", bold},
        {"Subtitle", "Subtitle", 22, 0, 120},
        {"Warning", "Warning", 22, 0, 120, "", "", R"(<w:b/><w:color w:val="C2410C"/>)"},
        {"Heading1", "heading 1", 28, 320, 120,
         R"(<w:keepNext/><w:keepLines/><w:numPr><w:numId w:val="1"/></w:numPr>)",
         R"(<w:outlineLvl w:val="0"/>)", bold},
        {"Heading2", "heading 2", 23, 240, 80, "<w:keepNext/><w:keepLines/>", R"(<w:outlineLvl w:val="1"/>)",
         bold},
        {"TOCHeading", "TOC Heading", 23, 300, 80, "<w:keepNext/>", "", bold},
        {"TOC1", "toc 1", 20, 0, 30},
        {"Caption", "caption", 20, 220, 60, "<w:keepNext/><w:keepLines/>", "", bold},
        {"Picture", "Picture", 20, 60, 60},
        {"TableText", "Table Text", 16, 30, 30},
        {"TableHeading", "Table Heading", 16, 30, 30, "<w:keepNext/>", "",
         R"(<w:b/><w:color w:val="5B6676"/>)"},
        {"ToWrite", "To Write", 20, 60, 120,
         R"(<w:keepLines/><w:shd w:val="clear" w:color="auto" w:fill="FFF3D6"/>)"},
        {"Signature", "Signature", 20, 600, 60, "<w:keepNext/>"},
        {"Footer", "footer", 16, 0, 0, R"(<w:tabs><w:tab w:val="right" w:pos="10080"/></w:tabs>)", "",
         muted}};
    std::string xml =
        R"(<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Calibri" w:hAnsi="Calibri" w:cs="Calibri"/>)"
        R"(<w:sz w:val="20"/><w:lang w:val="en-US"/></w:rPr></w:rPrDefault></w:docDefaults>)"
        R"(<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>)"
        R"(<w:pPr><w:widowControl/><w:spacing w:after="120"/></w:pPr></w:style>)"
        R"(<w:style w:type="table" w:styleId="MemoTable"><w:name w:val="Memo Table"/><w:tblPr><w:tblBorders>)"
        R"(<w:bottom w:val="single" w:sz="4" w:color="D3D9E2"/><w:insideH w:val="single" w:sz="4" w:color="D3D9E2"/></w:tblBorders>)"
        R"(<w:tblCellMar><w:left w:w="60" w:type="dxa"/><w:right w:w="60" w:type="dxa"/></w:tblCellMar></w:tblPr></w:style>)";
    for (const ParagraphStyle& style : styles)
        xml += fmt::format(
            R"(<w:style w:type="paragraph" w:styleId="{}"><w:name w:val="{}"/><w:basedOn w:val="Normal"/><w:next w:val="Normal"/><w:qFormat/>)"
            R"(<w:pPr>{}<w:spacing w:before="{}" w:after="{}"/>{}</w:pPr><w:rPr>{}<w:sz w:val="{}"/></w:rPr></w:style>)",
            style.id, style.name, style.leading, style.before, style.after, style.trailing, style.type,
            style.size);
    return wordPart("styles", xml);
}

} // namespace

std::vector<std::pair<std::string, std::string>> fixedWordParts(size_t pictures) {
    std::string documentRelations;
    for (const std::string part : {"styles", "numbering", "settings", "footer"})
        documentRelations += relation(part, part, part + ".xml");
    for (size_t picture = 1; picture <= pictures; ++picture)
        documentRelations +=
            relation(fmt::format("picture{}", picture), "image", fmt::format("media/picture{}.png", picture));
    return {
        {"[Content_Types].xml", contentTypes()},
        {"_rels/.rels", relations(relation("document", "officeDocument", "word/document.xml"))},
        {"word/_rels/document.xml.rels", relations(documentRelations)},
        {"word/styles.xml", stylesXml()},
        {"word/numbering.xml",
         wordPart(
             "numbering",
             R"(<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/>)"
             R"(<w:pStyle w:val="Heading1"/><w:suff w:val="space"/><w:lvlText w:val="%1."/></w:lvl></w:abstractNum>)"
             R"(<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>)")},
        // Without this setting, Word opens the document in the compatibility mode of 2007.
        {"word/settings.xml",
         wordPart(
             "settings",
             R"(<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>)")}};
}

} // namespace plumb
