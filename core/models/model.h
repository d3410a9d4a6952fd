#pragma once

#include "core/compute/paths.h"
#include "core/market/start.h"
#include "core/models/parameter.h"
#include "core/models/shocks.h"

#include <functional>
#include <string>
#include <vector>

namespace plumb {

/// What a model may draw on while it makes a series.
struct Workspace {
    int scenarios;
    int months;
    const Job& job;
    std::function<PathsPtr(const std::string& id)> series;
    std::function<ShockStream(const std::string& name)> shocks;

    Paths newPaths() const { return {scenarios, months}; }
};

/// How to make some series. It runs only when one of them is asked for.
struct Recipe {
    std::vector<std::string> outputs;
    /// Returns paths in the order of `outputs`. Those that are not wanted may be null.
    std::function<std::vector<PathsPtr>(const Workspace&, const std::vector<bool>& wanted)> make;
};

Recipe recipeFor(std::string output, std::function<Paths(const Workspace&)> make);

/// A model with its parameters and its start, ready to run.
struct Plan {
    std::vector<Recipe> recipes;
    /// The streams that it reads, in the order of the columns of a shock file.
    std::vector<std::string> shocks;
};

struct Model {
    /// The part of the economy that it simulates, and the first part of its keys.
    std::string section;
    std::string name;
    std::string title;
    std::vector<Parameter> parameters;
    /// Checks what no single range can, and replaces formulas in `values` by their results. Quick.
    std::function<Plan(Values& values, const Start&, const History&, Notices&)> plan;
};

/// Every model. A section's first is its default, and a section may depend only on earlier ones.
const std::vector<Model>& allModels();

/// For each section, the parameter that picks its model, such as "rates.model".
const std::vector<Parameter>& modelChoices();

/// The models that the values pick, one for each section.
std::vector<const Model*> modelsOf(const Values& values);

/// Each section's model choice, followed by that model's parameters.
std::vector<Parameter> parametersOf(const Values& values);

} // namespace plumb
