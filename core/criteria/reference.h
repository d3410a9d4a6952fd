// The reference run of a pack, against which relative limits are set.
#pragma once

#include "core/criteria/pack.h"

namespace plumb {

/// Returns true if either limit is a RelativeLimit.
bool needsReference(const Criterion& criterion);

/// Returns the reference run for judging this set. The pack must have a reference.
Simulation referenceSimulation(const Pack& pack, const ScenarioSet& set, const History& history);

/// Returns a sentence that compares the two sets' mean reversion points, or "" if the reference has none.
std::string describeReversionPoints(const ScenarioSet& reference, const ScenarioSet& set);

/// Adds a notice if the reference and the set state unequal mean reversion points, which can fail a test.
void warnIfReversionPointsDiffer(const Pack& pack, const ScenarioSet& set, const History& history,
                                 Notices& notices);

} // namespace plumb
