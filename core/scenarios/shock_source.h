// Declares where a generator's shocks come from: Philox, the Academy's workbook, or shocks that are given.
#pragma once

#include "core/models/given_scenario.h"
#include "core/models/recipe.h"
#include "core/scenarios/series_cache.h"
#include "core/scenarios/simulation.h"

namespace plumb {

class WorkbookModel;

/// The state that all the streams of one run of a recipe share.
struct ShockContext {
    /// The simulation's `first` and `scenarios` say which scenarios are wanted.
    const Simulation& simulation;
    /// The rate model's Plan::shocks.
    const std::vector<std::string>& rateShocks;
    const RecipeContext& recipe;
    SeriesCache& cache;
    /// Streams that were drawn together with an earlier one, by name.
    std::map<std::string, PathsPtr> drawn;
};

/// Supplies the shocks that drive the models. A source is immutable, so threads and slices may share it.
class ShockSource {
public:
    virtual ~ShockSource() = default;

    virtual ShockStream stream(const std::string& name, ShockContext& context) const = 0;
    /// Returns true if the streams are independent, and false if they must not be correlated again.
    virtual bool isIndependent() const { return true; }
    /// Returns the text that Simulation::shocks add to cache keys and the fingerprint, or else "".
    virtual std::string key() const { return {}; }
    /// Throws InputError unless the source can drive a rate model that takes this many shocks a month.
    virtual void validate(const Simulation&, size_t /*rateShockCount*/) const {}
    /// Returns the equity wealth factors, if any, that replace the model's in the scenario with this number.
    virtual ExactPaths givenEquity(int /*number*/) const { return {}; }
    /// Runs the workbook's double-precision model for the scenario with this number. Unless the shocks are
    /// given, it uses the workbook's random numbers.
    virtual ExactPaths runWorkbookModel(const WorkbookModel& model, const std::vector<std::string>& ids,
                                        int number) const;
};

/// Returns the source of the simulation's shocks. If `given` is not empty, it is the source, and the
/// simulation is resized to match it. Throws InputError if the workbook's random numbers cannot serve.
std::shared_ptr<const ShockSource> selectShockSource(Simulation& simulation,
                                                     std::vector<GivenScenario> given);

/// Returns text that identifies the size, the scenario numbers and the seed or replay of a simulation.
std::string drawsKey(const Simulation& simulation);

} // namespace plumb
