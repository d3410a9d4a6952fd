// Declares a model of four equity indices with stochastic variance, jumps and dividends, which is the form of
// the NAIC's generator.
#pragma once

#include "core/models/model.h"

namespace plumb {

Model jumpEquityModel();

} // namespace plumb
