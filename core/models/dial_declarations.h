// The labels and ranges of the dials, which the models of a section share so that each has one meaning.
#pragma once

#include "core/models/parameter.h"

namespace plumb {

/// The 20Y yield at which the volatility dial is measured. If it were measured at the median instead,
/// lowering the median dial would widen the distribution.
inline constexpr double kVolatilityReferenceYield = 0.05;

Parameter longRunMedianDial();
Parameter longRunSlopeDial();
Parameter halfLifeDial();
Parameter rateVolatilityDial();
Parameter meanReturnDial();
Parameter equityVolatilityDial();
/// Returns the declarations of every model's dials, each key once.
std::vector<Parameter> allDialDeclarations();

/// Returns a parameter's value, which must be a number and not a formula.
double numberAt(const Values& values, const std::string& key);
/// Multiplies a numeric parameter by exp(step).
void scaleByExp(Values& values, const std::string& key, double step);

} // namespace plumb
