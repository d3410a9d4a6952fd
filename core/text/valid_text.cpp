#include "core/text/valid_text.h"

#include <nlohmann/json.hpp>

namespace plumb {

std::string validUtf8(std::string_view bytes) {
    // The JSON library makes the replacements as it writes a string.
    using nlohmann::json;
    return json::parse(json(bytes).dump(-1, ' ', false, json::error_handler_t::replace)).get<std::string>();
}

std::string validXmlText(std::string_view bytes) {
    const std::string text = validUtf8(bytes);
    std::string valid;
    for (std::string_view rest = text; !rest.empty();) {
        const char byte = rest.front();
        const bool isNoncharacter = rest.starts_with("\uFFFE") || rest.starts_with("\uFFFF");
        const bool isControl =
            static_cast<unsigned char>(byte) < ' ' && byte != '\t' && byte != '\n' && byte != '\r';
        valid += isNoncharacter || isControl ? std::string_view("\uFFFD") : rest.substr(0, 1);
        rest.remove_prefix(isNoncharacter ? 3 : 1);
    }
    return valid;
}

} // namespace plumb
