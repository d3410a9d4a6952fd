#pragma once

#include "core/models/credit/rating_prices.h"
#include "core/models/model.h"

namespace plumb {

Model migrationModel();

/// The values are those of a run with this model. Throws InputError.
MigrationParameters migrationOf(const Values& values, Notices& notices);

} // namespace plumb
