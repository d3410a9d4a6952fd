// Declares the graph of recipes from which a generator computes its series on demand.
#pragma once

#include "core/models/model.h"
#include "core/scenarios/shock_source.h"

namespace plumb {

/// The recipes of a simulation's models, each with a hash of its inputs.
class RecipeGraph {
public:
    /// Validates the simulation and plans its models. The arguments and errors are those of Generator.
    RecipeGraph(Simulation simulation, std::vector<GivenScenario> given, Notices& notices);

    /// Returns the simulation with complete parameters, and with every formula replaced by its result.
    const Simulation& simulation() const { return m_simulation; }
    const ModelFacts& facts() const { return m_facts; }
    size_t rateShockCount() const { return m_rateShocks.size(); }
    /// Returns text that identifies the simulation's inputs, except for where the bundled history ends.
    std::string inputsKey() const { return drawsKey(m_simulation) + m_inputsHash; }

    bool has(const std::string& id) const { return m_stepIndex.contains(id); }
    /// Returns text that identifies all the inputs of one series.
    std::string cacheKey(const std::string& id) const {
        return drawsKey(m_simulation) + step(id).inputsHash + id;
    }
    /// Returns the series in the order of `ids`, and computes those that the cache lacks.
    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, SeriesCache& cache,
                                const Job& job) const;
    /// Returns the graph of `count` scenarios, starting at the zero-based index `first` within this graph's.
    RecipeGraph slice(int first, int count) const;

    /// Returns the ids of the series that exactModel computes in double precision.
    const std::vector<std::string>& exactSeries() const { return m_exactSeries; }
    /// Returns the workbook's model, which is empty unless the simulation uses the workbook's random numbers.
    const ExactModel& exactModel() const { return m_exactModel; }

private:
    using SeriesById = std::map<std::string, PathsPtr>;

    struct Step {
        Recipe recipe;
        /// A hash of everything that the recipe's series depend on, except for drawsKey.
        std::string inputsHash;
    };

    const Step& step(const std::string& id) const { return m_steps[m_stepIndex.at(id)]; }
    /// Plans the model, and adds its correlated shocks and its recipes, each with a hash of its inputs.
    void addRecipes(const Model& model, Notices& notices);
    void addStep(Recipe recipe, std::string inputsHash);
    /// Replaces the factors with the replayed ones, and adds the file's series and its responding bond funds.
    void addReplayRecipes();
    /// Makes `model` the source of these series, also for the recipes that read them.
    void replaceRecipes(const std::vector<std::string>& ids, const ExactModel& model);
    /// Replaces the equity model's wealth factors with any that the given scenarios supply.
    void useGivenEquity();
    /// Makes WorkbookModel the source of the series it supports, with a notice if it lacks a main series.
    void useWorkbookModel(Notices& notices);
    /// Adds the series to `held` if the cache has it. Otherwise appends it to `missing`, after its inputs.
    void lookUp(const std::string& id, SeriesCache& cache, SeriesById& held,
                std::vector<std::string>& missing) const;
    /// Computes the recipe's outputs that are null in `held`.
    void runRecipe(const Recipe& recipe, SeriesCache& cache, SeriesById& held, const Job& job) const;

    Simulation m_simulation;
    std::shared_ptr<const ShockSource> m_shocks;
    std::vector<Step> m_steps;
    std::map<std::string, size_t> m_stepIndex;
    std::string m_inputsHash;
    std::vector<std::string> m_rateShocks;
    ModelFacts m_facts;
    std::vector<std::string> m_exactSeries;
    ExactModel m_exactModel;
};

} // namespace plumb
