// The JSON type and the output format that the commands' results share.
#pragma once

#include <nlohmann/json.hpp>

namespace plumb {

/// The library writes a non-finite number as null, which is how an undefined value should appear.
using OrderedJson = nlohmann::ordered_json;

/// Returns the value as one line of text, in which invalid UTF-8 has been replaced.
inline std::string jsonLine(const OrderedJson& json) {
    return json.dump(-1, ' ', false, OrderedJson::error_handler_t::replace) + '\n';
}

} // namespace plumb
