#include "core/scenarios/simulation.h"

#include "core/models/model.h"
#include "core/models/workbook/workbook_shocks.h"
#include <fmt/format.h>

namespace plumb {
namespace {

std::int64_t checkedInRange(const char* place, std::int64_t value, std::int64_t lowest,
                            std::int64_t highest) {
    if (value < lowest || value > highest)
        throw InputError(ErrorCode::OutOfRange, place,
                         fmt::format("{} is outside the limit of {} to {}.", formatCount(value),
                                     formatCount(lowest), formatCount(highest)));
    return value;
}

void checkReplayLimits(const Simulation& simulation) {
    const ImportedSet& files = *simulation.replay->files;
    if (simulation.scenarios > std::ssize(files.numbers) || simulation.first != 1)
        throw InputError(ErrorCode::OutOfRange, "scenarios",
                         "a replay has only the {} scenarios of its file. Run no more than that.",
                         formatCount(std::ssize(files.numbers)));
    if (simulation.months > files.months)
        throw InputError(ErrorCode::OutOfRange, "years",
                         "a replay cannot run past month {}, where its file ends.", files.months);
    for (const Parameter& choice : modelChoices())
        if (simulation.parameters.at(choice.key) != simulation.replay->parameters.at(choice.key))
            throw InputError(
                ErrorCode::NotApplicable, choice.key,
                "a replay keeps the recovered rate model and the funds of its file. To use another "
                "model, run the recovered parameters as an ordinary calibration.");
}

} // namespace

bool Simulation::usesWorkbookRandomNumbers() const {
    return selectsWorkbookRandomNumbers(parameters);
}

void Simulation::reseed(std::int64_t other) {
    seed = other;
    selectPhiloxRandomNumbers(parameters);
}

void setScenarios(Simulation& simulation, std::int64_t scenarios) {
    simulation.scenarios = static_cast<int>(checkedInRange("scenarios", scenarios, 1, kMaxScenarios));
}

void setYears(Simulation& simulation, std::int64_t years) {
    simulation.months = 12 * static_cast<int>(checkedInRange("years", years, 1, kMaxYears));
}

void setSeed(Simulation& simulation, std::int64_t seed) {
    simulation.seed = checkedInRange("seed", seed, 0, kMaxSeed);
}

void setFirstScenario(Simulation& simulation, std::int64_t first) {
    simulation.first = static_cast<int>(checkedInRange("first", first, 1, kMaxFirstScenario));
}

void checkLimits(const Simulation& simulation) {
    checkedInRange("scenarios", simulation.scenarios, 1, kMaxScenarios);
    checkedInRange("months", simulation.months, 1, std::int64_t{12} * kMaxYears);
    checkedInRange("seed", simulation.seed, 0, kMaxSeed);
    checkedInRange("first", simulation.first, 1, kMaxFirstScenario);
    if (simulation.replay)
        checkReplayLimits(simulation);
}

} // namespace plumb
