#pragma once

#include "core/stats/exhibit.h"

namespace plumb {

/// For evidence, which has no fans.
std::string exhibitJson(const Exhibit& exhibit);

/// Throws std::exception for text that `exhibitJson` did not write.
Exhibit parseExhibit(std::string_view text);

} // namespace plumb
