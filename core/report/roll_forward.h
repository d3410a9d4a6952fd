#pragma once

#include "core/project/project.h"

#include <filesystem>
#include <optional>
#include <string>

namespace plumb {

/// The valuation date after this one: the same day of the next year.
Date aYearAfter(Date date);

/// Next year's project, without runs, from last year's, which has this name. `curves` is a download of
/// yields; without one, the date must be bundled. Says what could not be brought up to date. Throws
/// InputError.
Project rolledForward(const Project& lastYear, const std::string& name, Date date,
                      const std::optional<std::filesystem::path>& curves, Notices& notices);

} // namespace plumb
