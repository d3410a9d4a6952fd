// Removes the names of a user's directories from stored text.
#pragma once

#include <string>
#include <string_view>

namespace plumb {

/// Returns the notice with each Linux or Windows path shortened to its last component. It may come from
/// another computer, so a path is recognized only by a root or a known extension. Quoted text is unchanged.
std::string stripDirectories(std::string_view notice);

} // namespace plumb
