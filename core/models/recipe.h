#pragma once

#include "core/compute/exact_paths.h"
#include "core/models/shocks.h"

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <vector>

namespace plumb {

/// What a model may draw on while it makes a series.
struct RecipeContext {
    int scenarios;
    int months;
    const Job& job;
    /// The series that the recipe reads.
    std::map<std::string, PathsPtr> inputs;
    std::function<ShockStream(const std::string& name)> shocks;

    /// The number of the first scenario.
    int first = 1;

    /// The padding after the last scenario repeats it.
    int numberOf(size_t scenario) const {
        return first + std::min(static_cast<int>(scenario), scenarios - 1);
    }
    const Paths& series(const std::string& id) const { return *inputs.at(id); }
    Paths newPaths() const { return {scenarios, months}; }
};

/// The series of a recipe while they are being made. Only those that are wanted take memory.
class RecipeOutputs {
public:
    RecipeOutputs(const RecipeContext& work, const std::vector<bool>& wanted);

    bool wants(size_t output) const { return m_paths[output] != nullptr; }
    /// Null if the series is not wanted.
    float* row(size_t output, int month, size_t first = 0) const {
        return wants(output) ? m_paths[output]->row(month) + first : nullptr;
    }
    /// Sets month 0.
    void start(size_t output, double value) const;
    /// Sets the months of kLanes neighbouring scenarios, from the given one on. They share their cache lines.
    void store(size_t output, size_t firstScenario, const std::array<ExactPath, kLanes>& paths,
               int firstMonth = 0) const;
    /// Throws InputError if a wealth factor has ended at or below zero, or past what a float holds.
    void checkWealth(size_t output, const std::string& place) const;
    std::vector<PathsPtr> finish() const { return {m_paths.begin(), m_paths.end()}; }

private:
    std::vector<std::shared_ptr<Paths>> m_paths;
};

/// Whether it is above zero, and within what a float holds.
inline bool isSoundWealth(double wealth) {
    return wealth > 1e-36 && wealth < 1e36;
}
/// Throws the InputError for one that is not.
[[noreturn]] void refuseWealth(const std::string& place);

/// How to make some series. It runs only when one of them is asked for.
struct Recipe {
    std::vector<std::string> outputs;
    std::vector<std::string> reads;
    /// Returns paths in the order of `outputs`. Those that are not wanted may be null.
    std::function<std::vector<PathsPtr>(const RecipeContext&, const std::vector<bool>& wanted)> make;
};

Recipe recipeFor(std::string output, std::vector<std::string> reads,
                 std::function<Paths(const RecipeContext&)> make);

/// Gives at least these series of the scenario with this number, on any thread.
using ExactModel = std::function<ExactPaths(const std::vector<std::string>& ids, int number)>;
/// Rounds what the model makes to floats.
Recipe recipeFor(std::vector<std::string> outputs, ExactModel model);

} // namespace plumb
