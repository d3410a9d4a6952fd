// The business days of the US bond market.
#pragma once

#include "core/text/date.h"

namespace plumb {

/// Returns true if the market is open, so that Treasury publishes a curve. The bundled yields decide the
/// dates that they cover. Otherwise the market is closed on weekends, federal holidays and Good Friday.
bool isBusinessDay(Date date);

/// Returns whether any day after the first date, up to and including the second, is a business day.
bool hasBusinessDayAfter(Date first, Date through);

} // namespace plumb
