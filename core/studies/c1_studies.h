#pragma once

// Presents C-1 (asset default) capital for bonds outside the window.

#include "core/studies/study.h"

namespace plumb {

/// Returns the contents of both C-1 pages as one study, for the memo and the command line.
Study c1StudyOf(const C1Inputs& inputs, const C1Figures& figures);

} // namespace plumb
