#include "core/scenarios/generator.h"

#include "core/compute/hash.h"
#include "core/models/calibration.h"
#include "core/models/series.h"
#include "core/models/workbook/workbook_model.h"
#include "core/models/workbook/workbook_shocks.h"
#include "core/scenarios/derivation.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace plumb {
namespace {

std::string drawsKey(const Simulation& simulation) {
    return fmt::format("{} {} {} {};", simulation.scenarios, simulation.months,
                       simulation.hasSeed() ? std::to_string(simulation.seed) : "workbook", simulation.first);
}

std::string replayKey(const Simulation& simulation) {
    std::string text;
    for (const std::vector<double>& row : simulation.shocks)
        text += fmt::format("{};", fmt::join(row, " "));
    return text;
}

std::string startKey(const Start& start, const History& history) {
    return fmt::format("{} {} {} {};", formatDate(start.date), fmt::join(start.curve().yields, " "),
                       start.quotedOneMonth.value_or(kUndefined) + start.shift, history.key);
}

std::string shocksKey(const ShockMix& mix) {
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

void checkReplay(const Simulation& simulation, size_t streams) {
    if (simulation.scenarios != 1)
        throw InputError(ErrorCode::ConflictingOptions, "scenarios",
                         "a shock file replays one scenario. Leave the number of scenarios at 1.");
    if (std::ssize(simulation.shocks) < simulation.months)
        throw InputError(ErrorCode::InconsistentData, "years",
                         fmt::format("the shocks cover {} months, and the run needs {}. Shorten the run, "
                                     "or add rows.",
                                     simulation.shocks.size(), simulation.months));
    if (std::ranges::any_of(simulation.shocks, [&](const auto& row) { return row.size() != streams; }))
        throw InputError(ErrorCode::InconsistentData, "shocks",
                         fmt::format("the rate model takes {} shocks a month.", streams));
}

void checkWorkbookNumbers(const Simulation& simulation) {
    if (!simulation.shocks.empty())
        throw InputError(ErrorCode::ConflictingOptions, "shocks",
                         "the workbook's random numbers leave no place for a shock file. Set "
                         "rates.random_numbers to own.");
    if (const std::int64_t last = std::int64_t{simulation.first} + simulation.scenarios - 1;
        last > kWorkbookScenarios)
        throw InputError(
            ErrorCode::OutOfRange, "scenarios",
            fmt::format("the workbook has scenarios 1 to {}, and these run from {} to {}. Run fewer, or "
                        "set rates.random_numbers to own.",
                        formatCount(kWorkbookScenarios), formatCount(simulation.first), formatCount(last)));
}

} // namespace

struct Generator::State {
    using Held = std::map<std::string, PathsPtr>;

    /// A recipe, with a hash of all that its series depend on but the size of the run.
    struct Step {
        Recipe recipe;
        std::string inputs;
    };

    Simulation simulation;
    std::vector<Step> steps;
    std::map<std::string, size_t> stepOf;
    /// A hash of all the inputs.
    std::string inputs;
    /// See Plan::shocks.
    std::vector<std::string> rateShocks;
    ModelFacts facts;
    std::vector<ChosenScenario> chosen;

    /// The series that are made in double precision, and what makes them.
    std::vector<std::string> exactSeries;
    ExactModel exact;

    void add(const Model& model, Notices& notices);
    void replace(const std::vector<std::string>& ids, const ExactModel& model);
    void useChosenEquity();
    void useWorkbookModel(Notices& notices);
    std::string keyOf(const std::string& id) const {
        return drawsKey(simulation) + steps[stepOf.at(id)].inputs + id;
    }
    PathsPtr workbookShocks(const std::string& name, SeriesCache& cache, const RecipeContext& work,
                            std::map<std::string, PathsPtr>& drawn) const;
    ShockStream shocks(const std::string& name, SeriesCache& cache, const Job& job) const;
    const Recipe& recipeOf(const std::string& id) const { return steps[stepOf.at(id)].recipe; }
    void lookUp(const std::string& id, SeriesCache& cache, Held& held,
                std::vector<std::string>& missing) const;
    void make(const Recipe& recipe, SeriesCache& cache, Held& held, const Job& job) const;
    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, SeriesCache& cache,
                                const Job& job) const;
};

void Generator::State::add(const Model& model, Notices& notices) {
    const History& history = simulation.history();
    Values& values = simulation.parameters;
    ShockMix& mix = facts.shocks;
    if (model.correlations)
        for (const CorrelationBlock& block : model.correlations(values))
            mix.add(block, values);
    Plan plan = model.plan(values, {simulation.start, history, mix, facts, notices});
    if (plan.recipes.empty())
        return;

    // Only rate models see the start. The others meet it through the series that they read.
    const bool isRates = model.section == "rates";
    const std::string section = hashOf(valuesKey(model, values) + shocksKey(mix) + replayKey(simulation) +
                                       (isRates ? startKey(simulation.start, history) : ""));
    inputs = hashOf(inputs + section);
    if (isRates)
        rateShocks = plan.shocks;
    for (Recipe& recipe : plan.recipes) {
        // The fingerprint leaves out how far the bundled history goes, and the cache must not.
        std::string own = section + formatMonth(history.lastBundled);
        if (!isRates)
            for (const std::string& id : recipe.reads)
                own += steps.at(stepOf.at(id)).inputs;
        for (const std::string& id : recipe.outputs)
            stepOf[id] = steps.size();
        steps.push_back({std::move(recipe), hashOf(own)});
    }
}

/// Whatever reads these series then reads the model's.
void Generator::State::replace(const std::vector<std::string>& ids, const ExactModel& model) {
    // One recipe, so that a pass makes all that are wanted; a step each, so that each keeps its own inputs.
    const Recipe recipe = recipeFor(ids, model);
    for (const std::string& id : ids) {
        const std::string own = hashOf("exact" + steps[stepOf.at(id)].inputs);
        stepOf[id] = steps.size();
        steps.push_back({recipe, own});
    }
}

void Generator::State::useChosenEquity() {
    std::vector<std::string> ids = seriesOf("equity", kEquityIndices);
    std::erase_if(ids, [&](const std::string& id) {
        return !stepOf.contains(id) || !chosen.front().equity.contains(id);
    });
    replace(ids, [all = chosen](const std::vector<std::string>&, int number) {
        return all.at(static_cast<size_t>(number) - 1).equity;
    });
}

void Generator::State::useWorkbookModel(Notices& notices) {
    const WorkbookModel model(simulation.parameters, simulation.start.curve(), simulation.months);
    exact = [model, all = chosen](const std::vector<std::string>& ids, int number) {
        return all.empty() ? model.run(ids, number) : model.run(ids, all.at(static_cast<size_t>(number) - 1));
    };
    exactSeries = model.series();
    replace(exactSeries, exact);
    const auto isInexact = [&](const std::string& id) {
        return stepOf.contains(id) && std::ranges::count(exactSeries, id) == 0;
    };
    if (std::ranges::any_of(std::array<std::string, 3>{tenorSeries(kLong), "equity_us", "money"}, isInexact))
        notices.emplace_back(
            "These settings depart from the workbook's models. They have its random numbers, "
            "but not all of its arithmetic.");
}

/// Null for a shock that the workbook lacks. `drawn` holds those that came with another.
PathsPtr Generator::State::workbookShocks(const std::string& name, SeriesCache& cache,
                                          const RecipeContext& work,
                                          std::map<std::string, PathsPtr>& drawn) const {
    const std::string key = drawsKey(simulation) + name;
    if (PathsPtr kept = cache.find(key))
        return kept;
    if (!drawn.contains(name))
        drawn.merge(drawWorkbookShocks(name, work));
    if (!drawn.contains(name))
        return nullptr;
    if (cache.keepsShocks(drawn[name]->bytes()))
        cache.insert(key, drawn[name]);
    return drawn[name];
}

ShockStream Generator::State::shocks(const std::string& name, SeriesCache& cache, const Job& job) const {
    const Simulation& s = simulation;
    ShockStream stream{.seed = static_cast<std::uint64_t>(s.seed),
                       .id = streamId(name),
                       .firstScenario = static_cast<std::uint32_t>(s.first)};
    const auto column = static_cast<size_t>(std::ranges::find(rateShocks, name) - rateShocks.begin());
    if (!chosen.empty()) {
        Paths given(s.scenarios, s.months);
        for (int month = 1; month <= s.months; ++month) {
            given.fill(month, 0);
            for (size_t scenario = 0; scenario < chosen.size(); ++scenario)
                if (const auto path = chosen[scenario].shocks.find(name);
                    path != chosen[scenario].shocks.end())
                    given.row(month)[scenario] =
                        static_cast<float>(path->second.at(static_cast<size_t>(month)));
        }
        stream.stored = share(std::move(given));
    } else if (!s.shocks.empty() && column < rateShocks.size()) {
        Paths given(s.scenarios, s.months);
        for (int month = 1; month <= s.months; ++month)
            given.fill(month, s.shocks[static_cast<size_t>(month) - 1][column]);
        stream.stored = share(std::move(given));
    } else if (cache.keepsShocks(Paths::bytesFor(s.scenarios, s.months))) {
        const std::string key = drawsKey(s) + name;
        stream.stored = cache.find(key);
        if (!stream.stored) {
            stream.stored = share(drawAll(stream, s.scenarios, s.months, job));
            cache.insert(key, stream.stored);
        }
    }
    return stream;
}

/// Adds the series to `held` if the cache has it. Otherwise adds it to `missing`, after all that it is made
/// from.
void Generator::State::lookUp(const std::string& id, SeriesCache& cache, Held& held,
                              std::vector<std::string>& missing) const {
    if (held.contains(id))
        return;
    held[id] = cache.find(keyOf(id));
    if (held[id])
        return;
    for (const std::string& input : recipeOf(id).reads)
        lookUp(input, cache, held, missing);
    missing.push_back(id);
}

/// Fills those of the recipe's series that are null in `held`.
void Generator::State::make(const Recipe& recipe, SeriesCache& cache, Held& held, const Job& job) const {
    RecipeContext work{.scenarios = simulation.scenarios,
                       .months = simulation.months,
                       .job = job,
                       .first = simulation.first};
    Held drawn;
    work.shocks = [&](const std::string& name) {
        const PathsPtr workbook =
            simulation.hasSeed() || !chosen.empty() ? nullptr : workbookShocks(name, cache, work, drawn);
        return workbook ? ShockStream{.stored = workbook} : shocks(name, cache, job);
    };
    for (const std::string& id : recipe.reads)
        work.inputs[id] = held.at(id);

    std::vector<bool> wanted;
    wanted.reserve(recipe.outputs.size());
    for (const std::string& output : recipe.outputs)
        wanted.push_back(held.contains(output) && !held[output] &&
                         recipeOf(output).outputs == recipe.outputs);
    cache.evictFor(static_cast<size_t>(std::ranges::count(wanted, true)) *
                   Paths::bytesFor(work.scenarios, work.months));
    const std::vector<PathsPtr> made = recipe.make(work, wanted);
    for (size_t i = 0; i < made.size(); ++i) {
        if (made[i])
            cache.insert(keyOf(recipe.outputs[i]), made[i]);
        if (wanted[i])
            held[recipe.outputs[i]] = made[i];
    }
}

// All that is missing is found first, so that no recipe runs twice.
std::vector<PathsPtr> Generator::State::fetch(const std::vector<std::string>& ids, SeriesCache& cache,
                                              const Job& job) const {
    Held held;
    std::vector<std::string> missing;
    for (const std::string& id : ids)
        lookUp(id, cache, held, missing);
    for (const std::string& id : missing)
        if (!held[id])
            make(recipeOf(id), cache, held, job);
    std::vector<PathsPtr> found(ids.size());
    std::ranges::transform(ids, found.begin(), [&](const std::string& id) { return held.at(id); });
    return found;
}

Generator::Generator(Simulation simulation, Notices& notices)
    : Generator(std::move(simulation), {}, notices) {}

Generator::Generator(Simulation simulation, std::vector<ChosenScenario> chosen, Notices& notices) {
    if (!chosen.empty()) {
        simulation.scenarios = static_cast<int>(chosen.size());
        simulation.first = 1;
        simulation.shocks.clear();
    }
    checkLimits(simulation);
    validate(simulation.start);
    completeValues(simulation.parameters);
    if (!simulation.hasSeed()) {
        checkWorkbookNumbers(simulation);
        // Credit has Plumbline's random numbers, and a seed that is shown nowhere must not move it.
        simulation.seed = 1;
    }

    checkCorrelations(correlationsOf(simulation.parameters), simulation.parameters);

    auto state = std::make_shared<State>();
    state->simulation = std::move(simulation);
    state->facts.shocks = ShockMix(chosen.empty());
    state->chosen = std::move(chosen);
    for (const Model* model : modelsOf(state->simulation.parameters))
        state->add(*model, notices);
    if (!state->chosen.empty())
        state->useChosenEquity();
    if (!state->simulation.hasSeed())
        state->useWorkbookModel(notices);
    if (!state->simulation.shocks.empty())
        checkReplay(state->simulation, state->rateShocks.size());
    m_state = std::move(state);
}

const Values& Generator::parameters() const {
    return m_state->simulation.parameters;
}

size_t Generator::rateShockCount() const {
    return m_state->rateShocks.size();
}

class Generator::Source : public SeriesSource {
public:
    /// `owner` keeps the cache alive, if nothing else does.
    Source(std::shared_ptr<const State> state, SeriesCache& cache, std::shared_ptr<void> owner = nullptr)
        : m_state(std::move(state)), m_cache(cache), m_owner(std::move(owner)) {}

    /// What the models make, before anything is derived from it.
    static ScenarioSet setOf(const std::shared_ptr<const State>& state, SeriesCache& cache);

    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, const Job& job) const override {
        return m_state->fetch(ids, m_cache, job);
    }
    std::string identity(const std::string& id) const override { return m_state->keyOf(id); }

private:
    std::shared_ptr<const State> m_state;
    SeriesCache& m_cache;
    std::shared_ptr<void> m_owner;
};

ScenarioSet Generator::Source::setOf(const std::shared_ptr<const State>& state, SeriesCache& cache) {
    const Simulation& simulation = state->simulation;
    ScenarioSet set{
        .start = simulation.start, .scenarios = simulation.scenarios, .months = simulation.months};
    set.first = simulation.first;
    for (const SeriesInfo& series : knownSeries())
        if (state->stepOf.contains(series.id))
            set.series.push_back(series.id);
    set.source = std::make_shared<const Source>(state, cache);
    set.cache = &cache;
    set.model = state->facts;
    if (state->exact)
        set.exact =
            ExactSeries{state->exactSeries, [state](const std::vector<std::string>& ids, int scenario) {
                            return state->exact(ids, state->simulation.first + scenario);
                        }};

    set.seriesAtOnce =
        std::max(cache.budget() / Paths::bytesFor(set.scenarios, set.months), kIngredients + 1) -
        kIngredients;
    set.slicer = [state](int first, int count) {
        const auto part = std::make_shared<State>(*state);
        part->simulation.first += first;
        part->simulation.scenarios = count;
        const auto own = std::make_shared<SeriesCache>();
        own->setBudget(std::numeric_limits<size_t>::max() / 2);
        ScenarioSet slice = setOf(part, *own);
        slice.source = std::make_shared<const Source>(part, *own, own);
        return slice;
    };
    return set;
}

ScenarioSet Generator::scenarios(SeriesCache& cache) const {
    return withStandardSeries(Source::setOf(m_state, cache));
}

std::string Generator::fingerprint(const ScenarioSet& own, const Job& job) const {
    std::string bytes = drawsKey(m_state->simulation) + m_state->inputs;
    for (const PathsPtr& paths : own.fetch({tenorSeries(kShort), tenorSeries(kLong)}, job)) {
        const auto last = std::as_bytes(paths->at(paths->months()));
        bytes.append(reinterpret_cast<const char*>(last.data()), last.size());
    }
    return hashOf(bytes);
}

} // namespace plumb
