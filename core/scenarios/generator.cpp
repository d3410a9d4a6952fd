#include "core/scenarios/generator.h"

#include "core/models/calibration.h"
#include "core/models/series.h"

#include <fmt/format.h>
#include <xxhash.h>

#include <algorithm>

namespace plumb {
namespace {

std::string hashOf(std::string_view bytes) {
    const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
    return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string spellDraws(const Simulation& simulation) {
    return fmt::format("{} {} {} {};", simulation.scenarios, simulation.months, simulation.seed,
                       simulation.first);
}

std::string spellSetting(const Simulation& simulation) {
    const Start& start = simulation.start;
    std::string text = spellDraws(simulation) +
                       fmt::format("{} {} {};", formatDate(start.date), fmt::join(start.curve().yields, " "),
                                   start.quotedOneMonth.value_or(kUndefined) + start.shift);
    for (const std::vector<double>& row : simulation.shocks)
        text += fmt::format("{};", fmt::join(row, " "));
    return text;
}

std::string spellValues(const Model& model, const Values& values) {
    std::string text = fmt::format("{}={};", model.section, model.name);
    for (const Parameter& parameter : model.parameters)
        if (applies(parameter, values))
            text += std::visit([&](const auto& value) { return fmt::format("{}={};", parameter.key, value); },
                               values.at(parameter.key));
    return text;
}

std::int64_t within(const char* place, std::int64_t value, std::int64_t lowest, std::int64_t highest) {
    if (value < lowest || value > highest)
        throw InputError(place, fmt::format("{} is outside the limit of {} to {}.", formatCount(value),
                                            formatCount(lowest), formatCount(highest)));
    return value;
}

void checkReplay(const Simulation& simulation, size_t streams) {
    if (simulation.scenarios != 1)
        throw InputError("scenarios",
                         "a shock file replays one scenario. Leave the number of scenarios at 1.");
    if (std::ssize(simulation.shocks) < simulation.months)
        throw InputError("years",
                         fmt::format("the shocks cover {} months, and the run needs {}. Shorten the run, "
                                     "or add rows.",
                                     simulation.shocks.size(), simulation.months));
    if (std::ranges::any_of(simulation.shocks, [&](const auto& row) { return row.size() != streams; }))
        throw InputError("shocks", fmt::format("the rate model takes {} shocks a month.", streams));
}

Recipe slopeRecipe() {
    return recipeFor(kSlope, [](const Workspace& work) {
        return slopeOf(*work.series(tenorSeries(kShort)), *work.series(tenorSeries(kLong)), work.job);
    });
}

} // namespace

struct Generator::State {
    /// A recipe, with a hash of all that its series depend on: its own section and the earlier ones.
    struct Step {
        Recipe recipe;
        std::string inputs;
    };

    Simulation simulation;
    std::vector<Step> steps;
    std::vector<std::string> rateShocks;

    const Step* stepFor(const std::string& id) const {
        const auto step = std::ranges::find_if(
            steps, [&](const Step& each) { return std::ranges::count(each.recipe.outputs, id) > 0; });
        return step != steps.end() ? &*step : nullptr;
    }

    ShockStream shocks(const std::string& name, SeriesCache& cache, const Job& job) const;
    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, SeriesCache& cache,
                                const Job& job) const;
};

ShockStream Generator::State::shocks(const std::string& name, SeriesCache& cache, const Job& job) const {
    const Simulation& s = simulation;
    ShockStream stream{.seed = static_cast<std::uint64_t>(s.seed),
                       .id = streamId(name),
                       .firstScenario = static_cast<std::uint32_t>(s.first)};
    const auto column = static_cast<size_t>(std::ranges::find(rateShocks, name) - rateShocks.begin());
    if (!s.shocks.empty() && column < rateShocks.size()) {
        Paths given(s.scenarios, s.months);
        for (int month = 1; month <= s.months; ++month)
            given.fill(month, s.shocks[static_cast<size_t>(month) - 1][column]);
        stream.stored = share(std::move(given));
    } else if (cache.keepsShocks(Paths::bytesFor(s.scenarios, s.months))) {
        const std::string key = spellDraws(s) + name;
        stream.stored = cache.find(key);
        if (!stream.stored) {
            stream.stored = share(drawAll(stream, s.scenarios, s.months, job));
            cache.insert(key, stream.stored);
        }
    }
    return stream;
}

std::vector<PathsPtr> Generator::State::fetch(const std::vector<std::string>& ids, SeriesCache& cache,
                                              const Job& job) const {
    const Workspace work{.scenarios = simulation.scenarios,
                         .months = simulation.months,
                         .job = job,
                         .series = [&](const std::string& id) { return fetch({id}, cache, job).front(); },
                         .shocks = [&](const std::string& name) { return shocks(name, cache, job); }};
    std::map<std::string, PathsPtr> held;
    std::vector<PathsPtr> found;
    for (const std::string& id : ids) {
        const Step* const step = stepFor(id);
        if (step == nullptr)
            throw std::out_of_range("The scenarios have no series " + id);
        const std::vector<std::string>& outputs = step->recipe.outputs;
        std::vector<bool> wanted(outputs.size());
        for (size_t i = 0; i < outputs.size(); ++i)
            if (std::ranges::count(ids, outputs[i]) > 0 && !held[outputs[i]]) {
                held[outputs[i]] = cache.find(step->inputs + outputs[i]);
                wanted[i] = !held[outputs[i]];
            }
        if (!held[id]) {
            const std::vector<PathsPtr> made = step->recipe.make(work, wanted);
            for (size_t i = 0; i < outputs.size(); ++i)
                if (made[i]) {
                    cache.insert(step->inputs + outputs[i], made[i]);
                    if (wanted[i])
                        held[outputs[i]] = made[i];
                }
        }
        found.push_back(held[id]);
    }
    return found;
}

Generator::Generator(Simulation simulation, const History& history, Notices& notices) {
    setScenarios(simulation, simulation.scenarios);
    within("months", simulation.months, 1, std::int64_t{12} * kMostYears);
    setSeed(simulation, simulation.seed);
    setFirst(simulation, simulation.first);
    validate(simulation.start);
    completeValues(simulation.parameters);

    auto state = std::make_shared<State>();
    std::string inputs = spellSetting(simulation);
    for (const Model* model : modelsOf(simulation.parameters)) {
        Plan plan = model->plan(simulation.parameters, simulation.start, history, notices);
        if (model->section == "rates") {
            state->rateShocks = plan.shocks;
            plan.recipes.push_back(slopeRecipe());
        }
        inputs += spellValues(*model, simulation.parameters);
        for (Recipe& recipe : plan.recipes)
            state->steps.push_back({std::move(recipe), hashOf(inputs)});
    }
    if (!simulation.shocks.empty())
        checkReplay(simulation, state->rateShocks.size());
    state->simulation = std::move(simulation);
    m_state = std::move(state);
}

const Values& Generator::parameters() const {
    return m_state->simulation.parameters;
}

size_t Generator::rateShockCount() const {
    return m_state->rateShocks.size();
}

ScenarioSet Generator::scenarios(SeriesCache& cache) const {
    const Simulation& simulation = m_state->simulation;
    ScenarioSet set{
        .start = simulation.start, .scenarios = simulation.scenarios, .months = simulation.months};
    for (const SeriesInfo& series : knownSeries())
        if (m_state->stepFor(series.id) != nullptr)
            set.series.push_back(series.id);
    set.fetch = [state = m_state, &cache](const std::vector<std::string>& ids, const Job& job) {
        return state->fetch(ids, cache, job);
    };
    return set;
}

std::string Generator::fingerprint(SeriesCache& cache, const Job& job) const {
    std::string bytes = m_state->steps.back().inputs;
    for (const PathsPtr& paths : m_state->fetch({tenorSeries(kShort), tenorSeries(kLong)}, cache, job)) {
        const auto last = std::as_bytes(paths->at(paths->months()));
        bytes.append(reinterpret_cast<const char*>(last.data()), last.size());
    }
    return hashOf(bytes);
}

void setScenarios(Simulation& simulation, std::int64_t scenarios) {
    simulation.scenarios = static_cast<int>(within("scenarios", scenarios, 1, kMostScenarios));
}

void setYears(Simulation& simulation, std::int64_t years) {
    simulation.months = 12 * static_cast<int>(within("years", years, 1, kMostYears));
}

void setSeed(Simulation& simulation, std::int64_t seed) {
    simulation.seed = within("seed", seed, 0, kHighestSeed);
}

void setFirst(Simulation& simulation, std::int64_t first) {
    simulation.first = static_cast<int>(within("first", first, 1, kHighestFirstScenario));
}

} // namespace plumb
