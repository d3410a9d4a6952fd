// Declares the Academy's simplified model of four corporate bond funds.
#pragma once

#include "core/models/model.h"

namespace plumb {

Model simplifiedCreditModel();

} // namespace plumb
