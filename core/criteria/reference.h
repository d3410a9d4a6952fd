#pragma once

#include "core/criteria/pack.h"

namespace plumb {

bool needsReference(const Criterion& criterion);

/// The pack's reference run for this set. The pack must have one.
Simulation referenceFor(const Pack& pack, const ScenarioSet& set, const History& history);

/// Sets the reference's mean reversion point beside the scenarios'. Empty if the reference has none.
std::string describePoints(const ScenarioSet& reference, const ScenarioSet& set);

/// Says so if the two points differ, since that alone can fail a test.
void noteOtherPoint(const Pack& pack, const ScenarioSet& set, const History& history, Notices& notices);

} // namespace plumb
