#pragma once

#include "core/market/spot_curve.h"
#include "core/models/recipe.h"
#include "core/models/shock_mix.h"

namespace plumb {

/// What a model is run in.
struct ModelContext {
    const Start& start;
    const History& history;
    /// It holds the shocks of this model's correlation blocks, and of the earlier sections.
    ShockMix& shocks;
    Notices& notices;
    /// See Simulation::floorsShortLast.
    bool floorsShortLast = false;
};

/// A model with its parameters and its start, ready to run.
struct Plan {
    std::vector<Recipe> recipes;
    /// For some of its series, the shock that mainly moves it.
    std::map<std::string, std::string> drivers;
    /// For each corporate fund, the maturity of the Treasury that its excess return is over.
    std::map<std::string, double> treasuryYears;

    // The rest is for rate models.
    /// The streams that it reads, in the order of the columns of a shock file.
    std::vector<std::string> shocks;
    /// The level near which its floor makes low rates gather.
    std::optional<double> floor;
    std::function<CurveFit(const Start&)> fit;
};

/// A figure that a search moves in place of a parameter, because the scenarios respond to it more simply.
struct Coordinate {
    std::string key;
    Range usual;
    /// Whether it is searched by its logarithm.
    bool logarithmic = false;
    std::function<double(const Values&)> read;
    /// The parameter's value at which `read` gives the figure. It may depend on earlier coordinates' keys.
    std::function<double(const Values&, double figure)> solve;
};

/// A figure in a committee's terms, which several parameters set together.
struct Dial {
    /// How it is shown and typed.
    Parameter declaration;
    /// From values without formulas. Undefined if the model has no long run.
    std::function<double(const Values&)> read;
    /// Moves the parameters that mainly set it. A step of 0.01 changes it by very roughly 1%.
    std::function<void(Values&, double step)> push;
};

struct Model {
    /// The part of the economy that it simulates, and the first part of its keys.
    std::string section;
    std::string name;
    std::string title;
    std::vector<Parameter> parameters;
    /// Checks what no single range can, and replaces formulas in `values` by their results. Quick.
    std::function<Plan(Values& values, const ModelContext&)> plan;
    std::function<std::vector<CorrelationBlock>(const Values&)> correlations;
    std::vector<Coordinate> coordinates;
    std::vector<Dial> dials;
};

/// Every model. A section's first is its default, and a section may depend only on earlier ones.
const std::vector<Model>& allModels();
/// For each section, the parameter that picks its model, such as "rates.model".
const std::vector<Parameter>& modelChoices();
/// The models that the values pick, one for each section.
std::vector<const Model*> modelsOf(const Values& values);
/// Each section's model choice, followed by that model's parameters.
std::vector<Parameter> parametersOf(const Values& values);
/// Of the choices that are in force.
std::vector<std::string> caveatsOf(const Values& values);
/// The blocks of all the chosen models, smallest first, since a fault is easiest to see in a small one.
std::vector<CorrelationBlock> correlationsOf(const Values& values);
/// The changes that make every block valid; none if all are.
Values nearestValidCorrelations(Values values);

} // namespace plumb
