// Parses XML, and finds its elements whatever their namespace prefixes.
#pragma once

#include "core/files/delimited.h"

#include <pugixml.hpp>

#include <algorithm>
#include <utility>

namespace plumb {

/// Returns the name of an element or an attribute without its namespace prefix.
std::string_view localName(const auto& item) {
    const std::string_view name = item.name();
    return name.substr(name.find(':') + 1);
}

inline pugi::xml_node childNamed(const pugi::xml_node& node, std::string_view name) {
    return node.find_child([name](const pugi::xml_node& child) { return localName(child) == name; });
}

/// Visits every descendant element in document order, with its line in `text`, from which it was parsed.
void forEachElement(pugi::xml_node root, std::string_view text, const auto& visit) {
    size_t counted = 0;
    int line = 1;
    root.find_node([&](const pugi::xml_node& node) {
        for (; std::cmp_less(counted, node.offset_debug()) && counted < text.size(); ++counted)
            line += text[counted] == '\n' ? 1 : 0;
        if (node.type() == pugi::node_element)
            visit(node, line);
        return false;
    });
}

/// Parses UTF-8 text. Throws InputError unless it is well-formed XML.
inline pugi::xml_document parseXml(std::string_view text, const std::string& place) {
    pugi::xml_document document;
    const auto result = document.load_buffer(
        text.data(), text.size(),
        pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata, pugi::encoding_utf8);
    if (result)
        return document;
    const auto lineBreaks = std::ranges::count(text.substr(0, static_cast<size_t>(result.offset)), '\n');
    throw InputError(ErrorCode::InvalidSyntax, formatLocation(place, 1 + static_cast<int>(lineBreaks)),
                     std::string("this is not complete XML (") + result.description() +
                         "). Is the file cut off?");
}

} // namespace plumb
