#pragma once

#include <string>
#include <string_view>

namespace plumb {

/// Returns a stored notice with each path in it, of Linux or of Windows, shortened to its last name. The
/// notice may come from another computer, so a path is known only by its form. Quoted text is left as it is.
std::string withoutFolders(std::string_view notice);

} // namespace plumb
