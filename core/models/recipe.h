#pragma once

#include "core/models/shocks.h"

#include <map>
#include <string>
#include <vector>

namespace plumb {

/// What a model may draw on while it makes a series.
struct Workspace {
    int scenarios;
    int months;
    const Job& job;
    /// The series that the recipe reads.
    std::map<std::string, PathsPtr> inputs;
    std::function<ShockStream(const std::string& name)> shocks;

    const Paths& series(const std::string& id) const { return *inputs.at(id); }
    Paths newPaths() const { return {scenarios, months}; }
};

/// The series of a recipe while they are being made. Only those that are wanted take memory.
class Outputs {
public:
    Outputs(const Workspace& work, const std::vector<bool>& wanted);

    bool wants(size_t output) const { return m_paths[output] != nullptr; }
    /// Null if the series is not wanted.
    float* row(size_t output, int month, size_t first = 0) const {
        return wants(output) ? m_paths[output]->row(month) + first : nullptr;
    }
    /// Sets month 0.
    void start(size_t output, double value) const;
    /// Throws InputError if a wealth factor has ended at or below zero, or past what a float holds.
    void checkWealth(size_t output, const std::string& place) const;
    std::vector<PathsPtr> finish() const { return {m_paths.begin(), m_paths.end()}; }

private:
    std::vector<std::shared_ptr<Paths>> m_paths;
};

/// How to make some series. It runs only when one of them is asked for.
struct Recipe {
    std::vector<std::string> outputs;
    std::vector<std::string> reads;
    /// Returns paths in the order of `outputs`. Those that are not wanted may be null.
    std::function<std::vector<PathsPtr>(const Workspace&, const std::vector<bool>& wanted)> make;
};

Recipe recipeFor(std::string output, std::vector<std::string> reads,
                 std::function<Paths(const Workspace&)> make);

} // namespace plumb
