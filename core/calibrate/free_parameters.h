// Selects the parameters that a calibration search may change, and their bounds.
#pragma once

#include "core/run/request.h"

namespace plumb {

struct FreeParameter {
    std::string key;
    Range bounds;
};

/// Returns the slider's range, widened to include the parameter's value in `resolved`.
Range defaultBounds(const Parameter& parameter, const Values& resolved);

/// Returns the numeric model parameters that are in effect, without starting conditions and correlations.
/// Each has its default bounds.
std::vector<FreeParameter> movableParameters(const RunRequest& request);

/// Returns the movable parameters that have no published value. A global search moves these by default.
std::vector<FreeParameter> unpublishedParameters(const RunRequest& request);

/// Parses texts of the form "KEY", "KEY=LOW:HIGH" or a pattern such as "rates.factor3.*". A pattern matches
/// only movable parameters. The last text that names a parameter sets its bounds. Throws InputError.
std::vector<FreeParameter> parseFreeParameters(const RunRequest& request,
                                               const std::vector<std::string>& texts);

/// Throws InputError unless the parameter can take both bounds, and the lower is below the upper.
void checkBounds(const Parameter& parameter, Range bounds);

/// Returns the request's parameters with formulas replaced by their results. Imported scenarios have none.
Values resolvedParameters(const RunRequest& request);
/// A parameter that Plumbline moves keeps this many significant digits, which people can read and type.
inline constexpr int kParameterDigits = 5;

} // namespace plumb
