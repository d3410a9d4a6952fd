#pragma once

#include "core/text/date.h"

namespace plumb {

/// Returns whether the US bond market is open, so that Treasury publishes a curve. The bundled yields answer
/// for the dates that they cover. Other dates go by weekends, the federal holidays and Good Friday.
bool isBusinessDay(Date date);

/// Returns whether any day after the first date, up to and including the second, is a business day.
bool hasBusinessDayAfter(Date first, Date through);

} // namespace plumb
