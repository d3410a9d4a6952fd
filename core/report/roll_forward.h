// Creates next year's project from last year's.
#pragma once

#include "core/project/project.h"

namespace plumb {

/// Returns the same day of the next year, or February 28 for February 29.
Date aYearAfter(Date date);

/// Returns `lastYear`, whose file name is `name`, moved to `date`, with snapshots of its runs and its
/// memo texts to confirm, but no runs, decisions or result blocks. Imported candidates keep their old inputs.
/// Without `curves`, a file of yields, the curve must be bundled. Adds a notice for each input not updated.
/// Throws InputError on bad input, as when `date` is not later or chosenOrSelected() has no up-to-date run.
Project rollForward(const Project& lastYear, const std::string& name, Date date,
                    const std::optional<std::filesystem::path>& curves, Notices& notices);

} // namespace plumb
