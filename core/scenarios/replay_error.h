// Estimates how much the sampling error of the recovered drifts moves a replay.
#pragma once

#include "core/scenarios/replay.h"

namespace plumb {

/// Returns the standard error of the replayed yields, as a root mean square over the ten main tenors and the
/// first `months` of the file, for these parameters and this start.
double replayStandardError(const RecoveredFile& recovered, const Values& values, const Start& start,
                           int months);

/// Returns that error over up to 30 years, with the recovered parameters, for a curve 100 bp below the
/// file's.
double errorOfShift(const RecoveredFile& recovered);
/// Returns that error over up to 30 years, with the recovered parameters, from the curve of 2020-12-31.
double errorFrom2020(const RecoveredFile& recovered);

} // namespace plumb
