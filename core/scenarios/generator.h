#pragma once

#include "core/models/chosen_scenario.h"
#include "core/models/model.h"
#include "core/scenarios/scenario_set.h"
#include "core/scenarios/simulation.h"

namespace plumb {

/// A checked simulation. Making one is quick, and simulates nothing.
class Generator {
public:
    /// Throws InputError, placed at the parameter or the setting at fault.
    Generator(Simulation simulation, Notices& notices);
    /// Runs the models on these, one for each scenario, in place of random numbers.
    Generator(Simulation simulation, std::vector<ChosenScenario> chosen, Notices& notices);

    /// With every formula replaced by its result.
    const Values& parameters() const;

    /// How many shocks the rate model takes each month.
    size_t rateShockCount() const;

    /// The set makes each series when first asked for it. The cache must outlive it.
    ScenarioSet scenarios(SeriesCache& cache) const;

    /// A hash of the inputs, and of where every scenario's short and long rates end.
    std::string fingerprint(const ScenarioSet& own, const Job& job) const;

private:
    struct State;
    class Source;
    std::shared_ptr<const State> m_state;
};

} // namespace plumb
