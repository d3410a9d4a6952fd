// Declares the Academy's stochastic log volatility (SLV) model of four equity indices.
#pragma once

#include "core/models/equity/slv_equity_kernel.h"
#include "core/models/model.h"

namespace plumb {

Model slvEquityModel();

/// Returns the parameters of kEquityIndices[index]. The shocks in the result are left empty.
SlvIndex readSlvIndex(const Values& values, size_t index);

} // namespace plumb
