// Reads and sets dials: statistics, such as the long-run median yield, that several parameters determine.
#pragma once

#include "core/run/request.h"

namespace plumb {

/// Returns the dials of the selected models. Empty values, as for imported scenarios, have none.
std::vector<const Dial*> dialsOf(const Values& values);
/// Returns the selected models' dial with this key. Throws InputError if they have none.
const Dial& findDial(const Values& values, const std::string& key);
/// Returns the dial's value, or NaN if the selected models lack the dial or have no long-run distribution.
/// `resolved` must have its formulas replaced by numbers.
double readDial(const Values& resolved, const std::string& key);
/// Returns the dial's value with its own model reset to the calibration, or NaN if that cannot be run.
double readPresetDial(const RunRequest& request, const Dial& dial);

/// Changes the parameters so that the dial reads `value` and the model's other dials stay as they are. A
/// result within 0.05% of the calibration snaps to it. On failure, throws InputError and changes nothing.
void turnDial(RunRequest& request, const Dial& dial, double value);
/// Parses `setting` as "KEY=VALUE" and turns that dial. Throws InputError.
void turnDial(RunRequest& request, const std::string& setting);

} // namespace plumb
