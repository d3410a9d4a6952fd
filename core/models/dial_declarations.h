#pragma once

#include "core/models/parameter.h"

namespace plumb {

/// The 20Y yield at which its volatility is read. At the median instead, lowering that dial would widen the
/// fan.
inline constexpr double kVolatilityLevel = 0.05;

// The models of a section share their dials, so that one means the same whichever is chosen.
Parameter longRunMedianDial();
Parameter longRunSlopeDial();
Parameter halfLifeDial();
Parameter rateVolatilityDial();
Parameter meanReturnDial();
Parameter equityVolatilityDial();
/// Of every model, each key once.
std::vector<Parameter> allDialDeclarations();

// For dials' formulas, on values without formulas.
double numberAt(const Values& values, const std::string& key);
/// Multiplies a parameter by exp(step).
void stretch(Values& values, const std::string& key, double step);

} // namespace plumb
