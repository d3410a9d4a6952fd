#include "core/scenarios/recipe_graph.h"

#include "core/compute/hash.h"
#include "core/models/calibration.h"
#include "core/models/workbook/workbook_model.h"
#include "core/scenarios/replay_recipes.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

std::string startKey(const Start& start, const History& history) {
    return fmt::format("{} {} {} {};", formatDate(start.date), fmt::join(start.curve().yields, " "),
                       start.quotedOneMonth.value_or(kUndefined) + start.shift, history.key);
}

std::string shockMixKey(const ShockMix& mix) {
    std::string text;
    for (const auto& [name, shock] : mix.all()) {
        text += name;
        for (const auto& [stream, weight] : shock)
            text += fmt::format(" {} {:.15g}", stream, weight);
    }
    return text;
}

std::string valuesKey(const Model& model, const Values& values) {
    std::string text = fmt::format("{}={};", model.section, model.name);
    for (const Parameter& parameter : model.parameters)
        if (applies(parameter, values))
            text += std::visit([&](const auto& value) { return fmt::format("{}={};", parameter.key, value); },
                               values.at(parameter.key));
    return text;
}

} // namespace

RecipeGraph::RecipeGraph(Simulation simulation, std::vector<GivenScenario> given, Notices& notices)
    : m_simulation(std::move(simulation)) {
    Values& values = m_simulation.parameters;
    completeValues(values);
    checkLimits(m_simulation);
    validate(m_simulation.start);
    m_shocks = selectShockSource(m_simulation, std::move(given));
    checkCorrelations(selectedCorrelationBlocks(values), values);

    m_facts.shocks = ShockMix(m_shocks->isIndependent());
    for (const Model* model : selectedModels(values))
        addRecipes(*model, notices);
    useGivenEquity();
    if (m_simulation.replay)
        addReplayRecipes();
    if (m_simulation.usesWorkbookRandomNumbers())
        useWorkbookModel(notices);
    m_shocks->validate(m_simulation, m_rateShocks.size());
}

void RecipeGraph::addRecipes(const Model& model, Notices& notices) {
    const History& history = m_simulation.history();
    Values& values = m_simulation.parameters;
    ShockMix& mix = m_facts.shocks;
    if (model.correlations)
        for (const CorrelationBlock& block : model.correlations(values))
            mix.add(block, values);
    Plan plan = model.plan(values, {m_simulation.start, history, mix, m_facts, notices});
    if (plan.recipes.empty())
        return;

    // Only rate models read the start. Other models depend on it through the series that they read.
    const bool isRates = model.section == "rates";
    const std::string sectionHash = hashOf(valuesKey(model, values) + shockMixKey(mix) + m_shocks->key() +
                                           (isRates ? startKey(m_simulation.start, history) : ""));
    m_inputsHash = hashOf(m_inputsHash + sectionHash);
    if (isRates)
        m_rateShocks = plan.shocks;
    for (Recipe& recipe : plan.recipes) {
        // The fingerprint leaves out how far the bundled history goes, but a cache key must include it.
        std::string inputs = sectionHash + formatMonth(history.lastBundled);
        if (!isRates)
            for (const std::string& id : recipe.reads)
                inputs += step(id).inputsHash;
        addStep(std::move(recipe), hashOf(inputs));
    }
}

void RecipeGraph::addStep(Recipe recipe, std::string inputsHash) {
    for (const std::string& id : recipe.outputs)
        m_stepIndex[id] = m_steps.size();
    m_steps.push_back({std::move(recipe), std::move(inputsHash)});
}

// The replay's own key is part of drawsKey, so the file's series need no other hash.
void RecipeGraph::addReplayRecipes() {
    const std::string ratesHash = step(tenorSeries(kLong)).inputsHash;
    for (Recipe& recipe : factorRecipes(m_simulation.replay, m_simulation.parameters, m_simulation.start))
        addStep(std::move(recipe), ratesHash);
    for (Recipe& recipe : fileRecipes(m_simulation.replay))
        addStep(std::move(recipe), "");
    for (Recipe& recipe : bondFundRecipes(m_simulation.replay))
        addStep(std::move(recipe), ratesHash);
}

void RecipeGraph::replaceRecipes(const std::vector<std::string>& ids, const ExactModel& model) {
    // The series share a recipe so that one pass computes them all. Each has a step, to keep its own hash.
    const Recipe recipe = makeRecipe(ids, model);
    for (const std::string& id : ids) {
        const std::string inputsHash = hashOf("exact" + step(id).inputsHash);
        m_stepIndex[id] = m_steps.size();
        m_steps.push_back({recipe, inputsHash});
    }
}

void RecipeGraph::useGivenEquity() {
    const ExactPaths given = m_shocks->givenEquity(1);
    std::vector<std::string> ids = seriesId("equity", kEquityIndices);
    std::erase_if(ids, [&](const std::string& id) { return !has(id) || !given.contains(id); });
    replaceRecipes(ids, [shocks = m_shocks](const std::vector<std::string>&, int number) {
        return shocks->givenEquity(number);
    });
}

void RecipeGraph::useWorkbookModel(Notices& notices) {
    const WorkbookModel model(m_simulation.parameters, m_simulation.start.curve(), m_simulation.months);
    m_exactModel = [model, shocks = m_shocks](const std::vector<std::string>& ids, int number) {
        return shocks->runWorkbookModel(model, ids, number);
    };
    m_exactSeries = model.series();
    replaceRecipes(m_exactSeries, m_exactModel);
    const auto isInexact = [&](const std::string& id) {
        return has(id) && std::ranges::count(m_exactSeries, id) == 0;
    };
    if (std::ranges::any_of(std::array<std::string, 3>{tenorSeries(kLong), "equity_us", "money"}, isInexact))
        notices.emplace_back(
            "These settings depart from the workbook's models. They have its random numbers, "
            "but not all of its arithmetic.");
}

void RecipeGraph::lookUp(const std::string& id, SeriesCache& cache, SeriesById& held,
                         std::vector<std::string>& missing) const {
    if (held.contains(id))
        return;
    held[id] = cache.find(cacheKey(id));
    if (held[id])
        return;
    for (const std::string& input : step(id).recipe.reads)
        lookUp(input, cache, held, missing);
    missing.push_back(id);
}

void RecipeGraph::runRecipe(const Recipe& recipe, SeriesCache& cache, SeriesById& held,
                            const Job& job) const {
    RecipeContext work{.scenarios = m_simulation.scenarios,
                       .months = m_simulation.months,
                       .job = job,
                       .first = m_simulation.first};
    ShockContext context{m_simulation, m_rateShocks, work, cache};
    work.shocks = [&](const std::string& name) { return m_shocks->stream(name, context); };
    for (const std::string& id : recipe.reads)
        work.inputs[id] = held.at(id);

    std::vector<bool> wanted;
    wanted.reserve(recipe.outputs.size());
    for (const std::string& output : recipe.outputs)
        wanted.push_back(held.contains(output) && !held[output] &&
                         step(output).recipe.outputs == recipe.outputs);
    cache.evictFor(static_cast<size_t>(std::ranges::count(wanted, true)) *
                   Paths::bytesFor(work.scenarios, work.months));
    const std::vector<PathsPtr> made = recipe.make(work, wanted);
    for (size_t i = 0; i < made.size(); ++i) {
        if (made[i])
            cache.insert(cacheKey(recipe.outputs[i]), made[i]);
        if (wanted[i])
            held[recipe.outputs[i]] = made[i];
    }
}

// Every missing series is listed first, so that no recipe runs twice.
std::vector<PathsPtr> RecipeGraph::fetch(const std::vector<std::string>& ids, SeriesCache& cache,
                                         const Job& job) const {
    SeriesById held;
    std::vector<std::string> missing;
    for (const std::string& id : ids)
        lookUp(id, cache, held, missing);
    for (const std::string& id : missing)
        if (!held[id])
            runRecipe(step(id).recipe, cache, held, job);
    std::vector<PathsPtr> found(ids.size());
    std::ranges::transform(ids, found.begin(), [&](const std::string& id) { return held.at(id); });
    return found;
}

RecipeGraph RecipeGraph::slice(int first, int count) const {
    RecipeGraph part = *this;
    part.m_simulation.first += first;
    part.m_simulation.scenarios = count;
    return part;
}

} // namespace plumb
