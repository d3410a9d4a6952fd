#include "core/models/recipe.h"

#include "core/text/input_error.h"

#include <algorithm>

namespace plumb {

RecipeOutputs::RecipeOutputs(const RecipeContext& work, const std::vector<bool>& wanted) {
    for (const bool each : wanted)
        m_paths.push_back(each ? std::make_shared<Paths>(work.newPaths()) : nullptr);
}

void RecipeOutputs::start(size_t output, double value) const {
    if (wants(output))
        m_paths[output]->fill(0, value);
}

void RecipeOutputs::store(size_t output, size_t firstScenario, const std::array<ExactPath, kLanes>& paths,
                          int firstMonth) const {
    for (size_t i = 0; i < paths.front().size(); ++i)
        std::ranges::transform(paths, row(output, firstMonth + static_cast<int>(i), firstScenario),
                               [i](const ExactPath& path) { return static_cast<float>(path[i]); });
}

void RecipeOutputs::checkWealth(size_t output, const std::string& place) const {
    if (wants(output) && !std::ranges::all_of(m_paths[output]->at(m_paths[output]->months()), isValidWealth))
        throwInvalidWealth(place);
}

void throwInvalidWealth(const std::string& place) {
    throw InputError(ErrorCode::SimulationDiverged, place,
                     "in some scenarios this fund loses everything, or grows past 1e36. Lower its "
                     "volatility, or bring its drift nearer to zero.");
}

Recipe makeRecipe(std::vector<std::string> outputs, ExactModel model) {
    Recipe recipe{.outputs = std::move(outputs)};
    recipe.make = [all = recipe.outputs, model = std::move(model)](const RecipeContext& work,
                                                                   const std::vector<bool>& wanted) {
        std::vector<std::string> ids;
        for (size_t i = 0; i < all.size(); ++i)
            if (wanted[i])
                ids.push_back(all[i]);
        const RecipeOutputs made(work, wanted);
        forEachBlock(work.scenarios, work.job, [&](Block block) {
            std::vector<std::array<ExactPath, kLanes>> lanes(all.size());
            for (size_t first = block.first; first < block.first + block.count; first += kLanes) {
                for (size_t lane = 0; lane < kLanes; ++lane) {
                    ExactPaths paths = model(ids, work.scenarioNumber(first + lane));
                    for (size_t i = 0; i < all.size(); ++i)
                        if (wanted[i])
                            lanes[i][lane] = std::move(paths.at(all[i]));
                }
                for (size_t i = 0; i < all.size(); ++i)
                    made.store(i, first, lanes[i]);
            }
        });
        return made.finish();
    };
    return recipe;
}

Recipe makeRecipe(std::string output, std::vector<std::string> reads,
                  std::function<Paths(const RecipeContext&)> make) {
    Recipe recipe{.reads = std::move(reads)};
    recipe.outputs = {std::move(output)};
    recipe.make = [make = std::move(make)](const RecipeContext& work, const std::vector<bool>&) {
        return std::vector{share(make(work))};
    };
    return recipe;
}

} // namespace plumb
