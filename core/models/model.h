#pragma once

#include "core/models/model_facts.h"
#include "core/models/recipe.h"
#include "core/models/series.h"

namespace plumb {

/// What a model is run in.
struct ModelContext {
    const Start& start;
    const History& history;
    /// It holds the shocks of this model's correlation blocks, and of the earlier sections.
    ShockMix& shocks;
    /// For the model to add to.
    ModelFacts& facts;
    Notices& notices;
};

/// A model with its parameters and its start, ready to run.
struct Plan {
    std::vector<Recipe> recipes;
    /// For a rate model, the streams that it reads, in the order of the columns of a shock file.
    std::vector<std::string> shocks;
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

/// Whose shocks give a rate model the 16 scenarios of the exclusion test.
enum class ExclusionRecipe { None, AcademyWorkbook, ValuationManual };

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
    /// Series that it is chosen for. A study that lacks one offers the first model that makes it.
    std::vector<std::string> chosenFor;
    /// Series of its recipes that no other model has. They join the known series, so the function that
    /// returns the model may not look them up.
    std::vector<SeriesInfo> ownSeries;
    ExclusionRecipe exclusion = ExclusionRecipe::None;
};

/// Every model. A section's first is its default, and a section may depend only on earlier ones.
const std::vector<Model>& allModels();
/// Adds a model to one of the sections, for a program that has more than the built-in ones. Throws
/// std::logic_error once `allModels` has been called.
void addModel(Model model);
/// The first that is chosen for the series; null if none is.
const Model* firstModelFor(std::string_view series);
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
