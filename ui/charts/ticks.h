#pragma once

#include "core/stats/chart_data.h"

class QCPAxis;

namespace plumb {

/// At its categories or its own ticks, or else at round numbers.
void setTicks(QCPAxis& axis, const ChartData::Axis& description);
/// Spaces round numbers so that the axis spans no more steps than this. Returns whether the limit is new.
bool limitTicks(QCPAxis& axis, int mostSteps);

} // namespace plumb
