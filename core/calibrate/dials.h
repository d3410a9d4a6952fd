#pragma once

#include "core/run/request.h"

namespace plumb {

/// Those of the chosen models; none for the empty values of scenario files.
std::vector<const Dial*> dialsOf(const Values& values);
/// Throws InputError if the chosen models have none with that key.
const Dial& findDial(const Values& values, const std::string& key);
/// From values without formulas. Undefined if their models lack the dial, or have no long run.
double readDial(const Values& resolved, const std::string& key);
/// What it would read with the calibration's own parameters.
double presetReading(const RunRequest& request, const Dial& dial);

/// Solves for the parameters at which the dial reads `value`, and the model's other dials what they did.
/// Throws InputError, and changes nothing, if there are none.
void turnDial(RunRequest& request, const Dial& dial, double value);
/// The same from "KEY=VALUE".
void turnDial(RunRequest& request, const std::string& setting);

} // namespace plumb
