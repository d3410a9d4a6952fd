#pragma once

#include "core/run/request.h"

namespace plumb {

struct FreeParameter {
    std::string key;
    Range bounds;
};

/// The numbers of the request's models that have an effect, each within its slider's range or as far beyond
/// it as its present value. Starting conditions and correlations are not among them.
std::vector<FreeParameter> movableParameters(const RunRequest& request);

/// Those of them that no owner has published, which a wide search moves unless it is told otherwise.
std::vector<FreeParameter> unpublishedParameters(const RunRequest& request);

/// From "KEY", "KEY=LOW:HIGH" or a pattern such as "rates.factor3.*". Throws InputError.
std::vector<FreeParameter> parseFreeParameters(const RunRequest& request,
                                               const std::vector<std::string>& texts);

/// Throws InputError unless the parameter can take both bounds, and the lower is below the upper.
void checkBounds(const Parameter& parameter, Range bounds);

/// With formulas replaced by their results.
Values resolvedParameters(const RunRequest& request);
/// To five significant digits, which people can read and type.
double toFiveDigits(double value);

} // namespace plumb
