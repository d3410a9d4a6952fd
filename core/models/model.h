// Declares what a model provides, and the registry of all models.
#pragma once

#include "core/models/model_facts.h"
#include "core/models/recipe.h"
#include "core/models/series.h"

namespace plumb {

struct ExclusionShocks;
class ExclusionSimulator;

struct ModelContext {
    const Start& start;
    const History& history;
    /// Holds the shocks of this model's correlation blocks and of the earlier sections.
    ShockMix& shocks;
    /// The model adds its own facts here.
    ModelFacts& facts;
    Notices& notices;
};

/// The recipes of a model whose parameters and start are fixed.
struct Plan {
    std::vector<Recipe> recipes;
    /// A rate model lists the streams that it reads here, in the order of a shock file's columns.
    std::vector<std::string> shocks;
};

/// A quantity that a search moves instead of the parameter `key`, because results respond to it more simply.
struct Coordinate {
    std::string key;
    Range searchRange;
    bool logarithmic = false;
    std::function<double(const Values&)> read;
    /// Returns the parameter value at which `read` gives `target`. Earlier coordinates may affect it.
    std::function<double(const Values&, double target)> solve;
};

/// A quantity in a committee's terms, such as a half-life, that several parameters determine together.
struct Dial {
    /// Describes how the dial is shown and typed.
    Parameter declaration;
    /// Returns the dial's value, or NaN if the model has no long run. The values must hold no formulas.
    std::function<double(const Values&)> read;
    /// Moves the parameters that mainly set the dial. A step of 0.01 changes the dial by very roughly 1%.
    std::function<void(Values&, double step)> adjust;
};

/// The correlation of one of a model's shocks with the credit shock.
struct CreditCorrelation {
    /// The parameter's key, after "credit.correlation.". Models of one section may share a key.
    std::string key;
    CorrelationBlock::Member shock;
    double initial = 0;
    /// The full key of the parameter that correlates `shock` with the model's previous entry, if any.
    std::string keyWithPrevious;
};

/// The equations for one section of the economy. Every member after `plan` is optional.
struct Model {
    /// One of "rates", "equity", "funds" and "credit". It is also the first part of the parameters' keys.
    std::string section;
    std::string name;
    std::string title;
    std::vector<Parameter> parameters;
    /// Returns the recipes without simulating, and replaces formulas in `values` by their results. Throws
    /// InputError for faults that no single parameter's range can catch.
    std::function<Plan(Values& values, const ModelContext&)> plan;
    std::function<std::vector<CorrelationBlock>(const Values&)> correlations;
    std::vector<Coordinate> coordinates;
    std::vector<Dial> dials;
    /// A study that lacks one of these series suggests the first model that lists it.
    std::vector<std::string> suggestedFor;
    /// Describes the series that no other model has. They join the known series, so the function that returns
    /// the model may not look them up.
    std::vector<SeriesInfo> extraSeries;
    std::vector<CreditCorrelation> creditCorrelations;
    /// Returns further parameters that depend on which models exist. allModels appends them to `parameters`.
    std::vector<Parameter> (*dependentParameters)(const std::vector<Model>& models) = nullptr;
    /// Returns a rate model's 16 scenarios for the exclusion test, which is refused if this is null.
    ExclusionShocks (*exclusionShocks)(const Values&, int months, ExclusionSimulator&) = nullptr;
};

/// Returns every model. Each section starts with its default, and may depend only on earlier sections.
const std::vector<Model>& allModels();
/// Adds a model to one of the sections, for a program that has more than the built-in ones. Throws
/// std::logic_error once `allModels` has been called.
void addModel(Model model);
/// Returns the first model that lists the series in `suggestedFor`, or null.
const Model* findSuggestedModel(std::string_view series);
/// Returns, for each section, the parameter that selects its model, such as "rates.model".
const std::vector<Parameter>& modelChoices();
/// Returns each section's selected or else default model, rates first. Throws InputError for an unknown name.
std::vector<const Model*> selectedModels(const Values& values);
/// Returns each section's model choice, followed by the parameters of the selected model.
std::vector<Parameter> selectedParameters(const Values& values);
/// Returns the Choice::caveat of every selected choice that has one.
std::vector<std::string> selectedCaveats(const Values& values);
/// Returns the selected models' blocks, smallest first, because a fault is easiest to see in a small block.
std::vector<CorrelationBlock> selectedCorrelationBlocks(const Values& values);
/// Returns only the values that must change to make every block valid. It gives up after 20 rounds.
Values nearestValidCorrelations(Values values);

} // namespace plumb
