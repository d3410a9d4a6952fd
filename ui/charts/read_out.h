#pragma once

#include "core/stats/exhibit.h"

#include <QString>

namespace plumb {

/// The figures of an exhibit at a point, given in the units that its axes show.
QString readOutOf(const Exhibit& exhibit, double shownX, double shownY);

} // namespace plumb
