#pragma once

#include "core/models/model.h"

namespace plumb {

/// The Academy's simplified model of four corporate bond funds.
Model simplifiedCreditModel();

} // namespace plumb
