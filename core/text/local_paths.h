// Removes the names of a user's directories from stored text.
#pragma once

#include <string>
#include <string_view>

namespace plumb {

/// Returns the notice with each Linux or Windows path shortened to its last component. The notice may come
/// from another computer, so paths are recognized only by their form. Quoted text is left unchanged.
std::string stripDirectories(std::string_view notice);

} // namespace plumb
