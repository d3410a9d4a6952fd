#pragma once

#include "core/models/model.h"

namespace plumb {

/// The Academy's money market, government and corporate bond funds, and its two blends.
Model academyFundsModel();

} // namespace plumb
