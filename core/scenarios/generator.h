// Declares the generator, which turns a Simulation into a ScenarioSet.
#pragma once

#include "core/models/given_scenario.h"
#include "core/models/model.h"
#include "core/scenarios/scenario_set.h"
#include "core/scenarios/simulation.h"

namespace plumb {

class RecipeGraph;

/// Throws InputError, placed at the parameter or setting at fault, unless the simulation can run. Appends
/// what the models assumed to `notices`. Simulates nothing.
void validate(const Simulation& simulation, Notices& notices);

/// A validated simulation. Constructing one is quick and simulates nothing.
class Generator {
public:
    /// Throws and collects notices as `validate` does.
    Generator(Simulation simulation, Notices& notices) : Generator(std::move(simulation), {}, notices) {}
    /// Runs the models on the `given` scenarios instead of random numbers. Cache keys do not cover those
    /// scenarios, so such a generator needs a cache to itself.
    Generator(Simulation simulation, std::vector<GivenScenario> given, Notices& notices);

    /// Returns the complete parameter values, with every formula replaced by its result.
    const Values& parameters() const;
    /// Returns how many shocks the rate model takes each month.
    size_t rateShockCount() const;
    /// Returns a set that computes each series when it is first requested. The cache must outlive the set.
    ScenarioSet scenarios(SeriesCache& cache) const;
    /// Returns a hash of the inputs and of the final 1Y and 20Y yields in `generated`, this generator's set.
    std::string fingerprint(const ScenarioSet& generated, const Job& job) const;

private:
    std::shared_ptr<const RecipeGraph> m_graph;
};

} // namespace plumb
