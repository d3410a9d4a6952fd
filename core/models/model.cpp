#include "core/models/model.h"
#include "core/models/built_in_models.h"

#include <algorithm>

namespace plumb {
namespace {

const Model& chosenModel(const Parameter& choice, const Values& values) {
    const auto given = values.find(choice.key);
    const Value& name = given != values.end() ? given->second : choice.initial;
    checkValue(choice, name);
    return *std::ranges::find_if(allModels(), [&](const Model& model) {
        return model.section + ".model" == choice.key && Value(model.name) == name;
    });
}

struct AddedModels {
    std::vector<Model> models;
    bool closed = false;
};

AddedModels& addedModels() {
    static AddedModels added;
    return added;
}

} // namespace

const std::vector<Model>& allModels() {
    static const std::vector<Model> models = [] {
        std::vector<Model> all = builtInModels();
        addedModels().closed = true;
        for (const Model& added : addedModels().models) {
            const auto lastOfSection = std::find_if(
                all.rbegin(), all.rend(), [&](const Model& model) { return model.section == added.section; });
            all.insert(lastOfSection.base(), added);
        }
        for (Model& model : all) {
            if (model.dependentParameters != nullptr)
                std::ranges::move(model.dependentParameters(all), std::back_inserter(model.parameters));
            for (Parameter& parameter : model.parameters)
                parameter.model = model.name;
        }
        return all;
    }();
    return models;
}

void addModel(Model model) {
    if (addedModels().closed)
        throw std::logic_error("the model " + model.name + " was added after the models were first used");
    addedModels().models.push_back(std::move(model));
}

const Model* findSuggestedModel(std::string_view series) {
    for (const Model& model : allModels())
        if (std::ranges::count(model.suggestedFor, series) > 0)
            return &model;
    return nullptr;
}

const std::vector<Parameter>& modelChoices() {
    static const std::vector<Parameter> choices = [] {
        std::vector<Parameter> result;
        for (const Model& model : allModels()) {
            if (result.empty() || result.back().key != model.section + ".model")
                result.push_back({.key = model.section + ".model",
                                  .label = "Model",
                                  .initial = model.name,
                                  .help = "The equations that simulate the " + model.section + "."});
            result.back().choices.push_back({model.name, model.title});
        }
        return result;
    }();
    return choices;
}

std::vector<const Model*> selectedModels(const Values& values) {
    std::vector<const Model*> models;
    for (const Parameter& choice : modelChoices())
        models.push_back(&chosenModel(choice, values));
    return models;
}

std::vector<Parameter> selectedParameters(const Values& values) {
    std::vector<Parameter> parameters;
    for (const Parameter& choice : modelChoices()) {
        const Model& model = chosenModel(choice, values);
        parameters.push_back(choice);
        parameters.insert(parameters.end(), model.parameters.begin(), model.parameters.end());
    }
    return parameters;
}

std::vector<std::string> selectedCaveats(const Values& values) {
    std::vector<std::string> caveats;
    for (const Model* model : selectedModels(values))
        for (const Parameter& parameter : model->parameters)
            for (const Choice& choice : parameter.choices)
                if (const auto value = values.find(parameter.key);
                    !choice.caveat.empty() && value != values.end() && value->second == Value(choice.word))
                    caveats.push_back(choice.caveat);
    return caveats;
}

std::vector<CorrelationBlock> selectedCorrelationBlocks(const Values& values) {
    std::vector<CorrelationBlock> blocks;
    for (const Model* model : selectedModels(values))
        if (model->correlations)
            std::ranges::move(model->correlations(values), std::back_inserter(blocks));
    std::ranges::stable_sort(blocks, {}, [](const CorrelationBlock& block) { return block.shocks.size(); });
    return blocks;
}

Values nearestValidCorrelations(Values values) {
    const std::vector<CorrelationBlock> blocks = selectedCorrelationBlocks(values);
    Values changes;
    // Blocks overlap, so repairing one can make another slightly invalid.
    for (int round = 0; round < 20; ++round)
        for (const CorrelationBlock& block : blocks)
            if (!whyInvalid(block, values).empty())
                for (const auto& [key, value] : nearestValidEntries(block, values)) {
                    values[key] = value;
                    changes[key] = value;
                }
    return changes;
}

} // namespace plumb
