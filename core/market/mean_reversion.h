// The prescribed formulas for the mean reversion point, the level that the 20-year yield reverts to.
#pragma once

#include "core/market/history.h"
#include "core/text/input_error.h"

namespace plumb {

enum class ReversionFormula { Academy2008, Vm20 };

struct MeanReversionPoint {
    double unrounded = 0;
    /// The point rounded to the nearest 0.25%, with ties rounded up.
    double rounded = 0;
};

/// Returns the point for starts in `startYear`: a tabulated one if there is one and the previous December is
/// not imported, or else one computed from the 20-year yield through that month. Adds a notice if the history
/// is imported or under 600 months. Throws InputError, with an empty place, if it ends early or is under 36.
MeanReversionPoint meanReversionPoint(ReversionFormula formula, std::chrono::year startYear,
                                      const History& history, Notices& notices);

} // namespace plumb
