// Presents C-1 (asset default) capital for bonds outside the window.
#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Returns the contents of both C-1 pages as one study, for the memo and the command line.
Study combinedC1Study(const C1Inputs& inputs, const C1Result& c1);

} // namespace plumb
