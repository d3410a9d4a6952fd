// Declares the credit model in which issuers migrate between ratings at a stochastic intensity.
#pragma once

#include "core/models/credit/rating_prices.h"
#include "core/models/model.h"

namespace plumb {

Model migrationModel();

/// Returns the model's parameters from values that select it. Throws InputError if they are inconsistent, and
/// adds a notice if the transition matrix or its generator had to be adjusted.
MigrationParameters readMigrationParameters(const Values& values, Notices& notices);

} // namespace plumb
