#include "core/models/credit/credit_shock.h"

#include <algorithm>

namespace plumb {
namespace {

std::string parameterKey(const CreditCorrelation& correlation) {
    return "credit.correlation." + correlation.key;
}

} // namespace

std::vector<Parameter> creditCorrelationParameters(const std::vector<Model>& models) {
    std::vector<Parameter> parameters;
    for (const Model& model : models)
        for (const CreditCorrelation& each : model.creditCorrelations) {
            // A parameter that several models share is listed with the last of them.
            const auto shared = std::ranges::find(parameters, parameterKey(each), &Parameter::key);
            if (shared != parameters.end())
                std::rotate(shared, shared + 1, parameters.end());
            else
                parameters.push_back(
                    correlationParameter(parameterKey(each), each.shock.label, "Credit", each.initial));
            parameters.back().when.key = model.section + ".model";
            parameters.back().when.words.push_back(model.name);
        }
    return parameters;
}

std::vector<CorrelationBlock> creditCorrelationBlocks(const Values& values) {
    CorrelationBlock block{.title = "Credit correlations"};
    std::vector<std::string> keys;
    for (const Model* model : selectedModels(values))
        for (const CreditCorrelation& each : model->creditCorrelations) {
            if (!each.keyWithPrevious.empty())
                block.keys[{keys.size(), keys.size() - 1}] = each.keyWithPrevious;
            block.shocks.push_back(each.shock);
            keys.push_back(parameterKey(each));
        }
    block.shocks.push_back({kCreditShock, "Credit"});
    for (size_t column = 0; column < keys.size(); ++column)
        block.keys[{keys.size(), column}] = keys[column];
    return {block};
}

Recipe creditShockRecipe(const ShockMix& shocks) {
    return makeRecipe(kCreditShock, {}, [shock = shocks[kCreditShock]](const RecipeContext& work) {
        const MixedShocks mixed({shock}, work.shocks);
        Paths paths = work.newPaths();
        paths.fill(0, 0);
        forEachBlock(work.scenarios, work.job, [&](Block block) {
            MixedShocks::Reader reader(mixed, block);
            for (int month = 1; month <= work.months; ++month) {
                reader.moveTo(month);
                std::copy_n(reader[0], block.count, paths.row(month) + block.first);
            }
        });
        return paths;
    });
}

} // namespace plumb
