// Creates next year's project from last year's.
#pragma once

#include "core/project/project.h"

namespace plumb {

/// Returns the same day of the next year, or February 28 for February 29.
Date aYearAfter(Date date);

/// Returns a copy of `lastYear`, whose file name is `name`, that starts from `date` and has no runs. `curves`
/// is a file of yields; without it, the curve for `date` must be bundled. Adds a notice for each input that
/// could not be updated. Throws InputError, as when `date` is not after the old start.
Project rollForward(const Project& lastYear, const std::string& name, Date date,
                    const std::optional<std::filesystem::path>& curves, Notices& notices);

} // namespace plumb
