// Declares recipes, the functions through which a model computes its series on demand.
#pragma once

#include "core/compute/exact_paths.h"
#include "core/models/shocks.h"

#include <algorithm>
#include <array>

namespace plumb {

struct RecipeContext {
    int scenarios;
    int months;
    const Job& job;
    std::map<std::string, PathsPtr> inputs;
    std::function<ShockStream(const std::string& name)> shocks;

    /// The number of the first scenario.
    int first = 1;

    /// Returns the number of the scenario at this index. Padding after the last scenario repeats its number.
    int scenarioNumber(size_t scenario) const {
        return first + std::min(static_cast<int>(scenario), scenarios - 1);
    }
    const Paths& series(const std::string& id) const { return *inputs.at(id); }
    Paths newPaths() const { return {scenarios, months}; }
};

/// Holds a recipe's series while they are computed. Only the wanted series are allocated.
class RecipeOutputs {
public:
    RecipeOutputs(const RecipeContext& work, const std::vector<bool>& wanted);

    bool wants(size_t output) const { return m_paths[output] != nullptr; }
    /// Returns a pointer to the month's values, starting at scenario index `first`, or null if unwanted.
    float* row(size_t output, int month, size_t first = 0) const {
        return wants(output) ? m_paths[output]->row(month) + first : nullptr;
    }
    /// Sets month 0 of every scenario to `value`. Does nothing if the output is not wanted.
    void start(size_t output, double value) const;
    /// Writes kLanes adjacent scenarios, with each path's first value at `firstMonth`. The paths must be
    /// equally long, and empty if the output is not wanted.
    void store(size_t output, size_t firstScenario, const std::array<ExactPath, kLanes>& paths,
               int firstMonth = 0) const;
    /// Calls throwInvalidWealth if the output is wanted and a value in its last month fails isValidWealth.
    void checkWealth(size_t output, const std::string& place) const;
    std::vector<PathsPtr> finish() const { return {m_paths.begin(), m_paths.end()}; }

private:
    std::vector<std::shared_ptr<Paths>> m_paths;
};

/// Returns whether a wealth factor is positive and well within the range of a float.
inline bool isValidWealth(double wealth) {
    return wealth > 1e-36 && wealth < 1e36;
}
/// Throws the InputError for a wealth factor that fails isValidWealth. `place` is the parameter to blame.
[[noreturn]] void throwInvalidWealth(const std::string& place);

/// Computes the series `outputs` from the series `reads`. A recipe runs only when an output is requested.
struct Recipe {
    std::vector<std::string> outputs;
    std::vector<std::string> reads;
    /// Returns paths in the order of `outputs`. An output that is not wanted may be null.
    std::function<std::vector<PathsPtr>(const RecipeContext&, const std::vector<bool>& wanted)> make;
};

Recipe makeRecipe(std::string output, std::vector<std::string> reads,
                  std::function<Paths(const RecipeContext&)> make);

/// Returns at least the series `ids` of the scenario with this number. Any thread may call it.
using ExactModel = std::function<ExactPaths(const std::vector<std::string>& ids, int number)>;
/// Returns a recipe that runs `model` on each scenario and rounds the results to floats.
Recipe makeRecipe(std::vector<std::string> outputs, ExactModel model);

} // namespace plumb
