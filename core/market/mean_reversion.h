#pragma once

#include "core/market/history.h"
#include "core/text/input_error.h"

namespace plumb {

enum class ReversionFormula { Academy2008, Vm20 };

struct MeanReversionPoint {
    double unrounded = 0;
    /// To the nearest 0.25%; a tie rounds up.
    double rounded = 0;
};

/// The long rate's target for starts in a year, from the 20-year yield through the December before.
/// Throws InputError, with an empty place, when the history cannot give it.
MeanReversionPoint meanReversionPoint(ReversionFormula formula, std::chrono::year startYear,
                                      const History& history, Notices& notices);

} // namespace plumb
