#pragma once

// Declares the Academy's simplified model of four corporate bond funds.

#include "core/models/model.h"

namespace plumb {

Model simplifiedCreditModel();

} // namespace plumb
