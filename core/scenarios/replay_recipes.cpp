#include "core/scenarios/replay_recipes.h"

#include "core/models/rates/replay_kernel.h"
#include "core/models/rates/three_factor.h"
#include "core/models/series.h"
#include "core/text/algorithms.h"

namespace plumb {
namespace {

/// Returns the scenarios and months of one of the file's series that the context asks for.
PathsPtr loadFromFile(const Replay& replay, const std::string& id, const RecipeContext& work) {
    const PathsPtr paths = replay.files->paths(id).load(work.first - 1, work.scenarios, work.job);
    return paths->months() == work.months ? paths : share(paths->slice(0, work.scenarios, work.months));
}

/// Adds the effect of the new yields on one month's returns of a block of scenarios to `changes`.
void addYieldEffect(const BondTerm& term, const Paths& replayed, const Paths& original, int month,
                    Block block, std::span<float> changes) {
    const float* const newBefore = replayed.row(month - 1) + block.first;
    const float* const newAfter = replayed.row(month) + block.first;
    const float* const oldBefore = original.row(month - 1) + block.first;
    const float* const oldAfter = original.row(month) + block.first;
    for (size_t i = 0; i < changes.size(); ++i)
        changes[i] += term.at(newBefore[i], newAfter[i]) - term.at(oldBefore[i], oldAfter[i]);
}

Paths replayFund(const Replay& replay, const std::string& id, const RecipeContext& work) {
    const std::vector<BondTerm>& terms = replay.funds.at(id);
    const auto yields = transformed(terms, [&](const BondTerm& term) {
        return std::pair(&work.series(tenorSeries(term.tenor)),
                         &work.series(asInFile(tenorSeries(term.tenor))));
    });
    const PathsPtr original = loadFromFile(replay, id, work);
    const bool compounds = !isReturnPart(id);
    Paths fund = work.newPaths();
    std::copy_n(original->row(0), fund.stride(), fund.row(0));
    forEachBlock(work.scenarios, work.job, [&](Block block) {
        std::vector<float> changes(block.count);
        std::vector<double> ratios(block.count, 1);
        for (int month = 1; month <= work.months; ++month) {
            std::ranges::fill(changes, 0);
            for (size_t term = 0; term < terms.size(); ++term)
                addYieldEffect(terms[term], *yields[term].first, *yields[term].second, month, block, changes);
            const float* const before = original->row(month - 1) + block.first;
            const float* const after = original->row(month) + block.first;
            float* const out = fund.row(month) + block.first;
            for (size_t i = 0; i < block.count; ++i) {
                if (compounds)
                    ratios[i] *= 1 + double{changes[i] * before[i] / after[i]};
                out[i] = compounds ? static_cast<float>(ratios[i] * after[i]) : after[i] + changes[i];
            }
        }
    });
    if (compounds && !std::ranges::all_of(fund.at(work.months), isValidWealth))
        throw InputError(ErrorCode::SimulationDiverged, "rates",
                         "the fund {} loses everything in some replayed scenarios. Move the rate parameters "
                         "back toward the recovered ones.",
                         seriesInfo(id).label);
    return fund;
}

} // namespace

std::string asInFile(const std::string& id) {
    return "file:" + id;
}

std::vector<Recipe> factorRecipes(const Shared<Replay>& replay, const Values& values, const Start& start) {
    const ThreeFactorParameters edited = readThreeFactorParameters(values);
    const FactorLevels starts = edited.termStructure(start).startingFactors();
    std::vector<Recipe> recipes;
    for (size_t k = 0; k < starts.size(); ++k) {
        const ReplayedFactor factor{k, readCirFactor(replay->parameters, k), edited.factors.at(k),
                                    starts.at(k)};
        recipes.push_back(makeRecipe(factorSeries().at(k), {}, [replay, factor](const RecipeContext& work) {
            const PathsPtr all = replay->factors(work.job).at(factor.index);
            return work.first == 1
                       ? replayFactor(factor, *all, work)
                       : replayFactor(factor, all->slice(work.first - 1, work.scenarios, work.months), work);
        }));
    }
    return recipes;
}

std::vector<Recipe> fileRecipes(const Shared<Replay>& replay) {
    return transformed(replay->files->series, [&](const ImportedSet::Series& series) {
        return Recipe{.outputs = {asInFile(series.id)},
                      .make = [replay, id = series.id](const RecipeContext& work, const std::vector<bool>&) {
                          return std::vector{loadFromFile(*replay, id, work)};
                      }};
    });
}

std::vector<Recipe> bondFundRecipes(const Shared<Replay>& replay) {
    std::vector<Recipe> recipes;
    for (const auto& [fund, terms] : replay->funds) {
        std::vector<std::string> yields;
        for (const BondTerm& term : terms)
            yields.insert(yields.end(), {tenorSeries(term.tenor), asInFile(tenorSeries(term.tenor))});
        // The exclusion test's file may lack a fund that the main file has.
        if (replay->files->has(fund))
            recipes.push_back(makeRecipe(fund, yields, [replay, id = fund](const RecipeContext& work) {
                return replayFund(*replay, id, work);
            }));
    }
    return recipes;
}

} // namespace plumb
