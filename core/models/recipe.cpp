#include "core/models/recipe.h"

#include "core/text/input_error.h"

#include <algorithm>

namespace plumb {

Outputs::Outputs(const Workspace& work, const std::vector<bool>& wanted) {
    for (const bool each : wanted)
        m_paths.push_back(each ? std::make_shared<Paths>(work.newPaths()) : nullptr);
}

void Outputs::start(size_t output, double value) const {
    if (wants(output))
        m_paths[output]->fill(0, value);
}

void Outputs::checkWealth(size_t output, const std::string& place) const {
    const auto sound = [](float wealth) { return wealth > 1e-36F && wealth < 1e36F; };
    if (wants(output) && !std::ranges::all_of(m_paths[output]->at(m_paths[output]->months()), sound))
        throw InputError(place, "in some scenarios this fund loses everything, or grows past 1e36. Lower its "
                                "volatility, or bring its drift nearer to zero.");
}

Recipe recipeFor(std::string output, std::vector<std::string> reads,
                 std::function<Paths(const Workspace&)> make) {
    Recipe recipe{.reads = std::move(reads)};
    recipe.outputs = {std::move(output)};
    recipe.make = [make = std::move(make)](const Workspace& work, const std::vector<bool>&) {
        return std::vector{share(make(work))};
    };
    return recipe;
}

} // namespace plumb
