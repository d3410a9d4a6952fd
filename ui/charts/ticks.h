// Places and labels the ticks of a chart's axis.
#pragma once

#include "core/stats/chart_data.h"

class QCPAxis;

namespace plumb {

/// Puts ticks at a linear axis's categories or explicit ticks, if it has any, and otherwise at round numbers.
void setTicks(QCPAxis& axis, const ChartData::Axis& description);
/// Limits round-number ticks to `maxSteps` intervals, clamped to 2 to 10. Returns whether the limit changed.
bool limitTicks(QCPAxis& axis, int maxSteps);

} // namespace plumb
