#include "core/models/model.h"

#include "core/models/slv.h"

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

} // namespace

Recipe recipeFor(std::string output, std::function<Paths(const Workspace&)> make) {
    return {{std::move(output)}, [make = std::move(make)](const Workspace& work, const std::vector<bool>&) {
                return std::vector{share(make(work))};
            }};
}

const std::vector<Model>& allModels() {
    static const std::vector<Model> models{
        slvModel(),
    };
    return models;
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

std::vector<const Model*> modelsOf(const Values& values) {
    std::vector<const Model*> models;
    for (const Parameter& choice : modelChoices())
        models.push_back(&chosenModel(choice, values));
    return models;
}

std::vector<Parameter> parametersOf(const Values& values) {
    std::vector<Parameter> parameters;
    for (const Parameter& choice : modelChoices()) {
        const Model& model = chosenModel(choice, values);
        parameters.push_back(choice);
        parameters.insert(parameters.end(), model.parameters.begin(), model.parameters.end());
    }
    return parameters;
}

} // namespace plumb
