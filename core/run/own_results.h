#pragma once

#include "core/run/request.h"

#include <string>
#include <vector>

namespace plumb {

class Engine;

/// Returns text that is the same only for the same whole set, whatever its horizon. Projects store it, so a
/// change to it, or a new parameter, needs a migration. Throws InputError.
std::string scenariosKeyOf(const RunRequest& request);
/// Returns a key that also tells one subset from another, or nothing if the request cannot run.
std::string scenariosUsedKeyOf(const RunRequest& request);

/// Gives the request these blocks, as results of its present scenarios, in place of any of the same names.
/// Throws InputError unless they have a figure for each of its scenarios, or of its subset, and for no other.
void attachResults(RunRequest& request, std::vector<ResultBlock> blocks, Engine& engine, const Job& job);

/// Why the block says nothing of the request's set. Empty if it has a figure for each of its scenarios.
std::string whyNotOf(const ResultBlock& block, const RunRequest& request, const ScenarioSet& set);
/// Those figures, in the order of the set.
std::vector<double> figuresIn(const ResultBlock& block, const ScenarioSet& set);

} // namespace plumb
