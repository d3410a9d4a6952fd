#include "core/scenarios/simulation.h"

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

} // namespace

bool Simulation::usesWorkbookRandomNumbers() const {
    return selectsWorkbookRandomNumbers(parameters);
}

void Simulation::redrawOn(std::int64_t other) {
    seed = other;
    selectPhiloxRandomNumbers(parameters);
}

void setScenarios(Simulation& simulation, std::int64_t scenarios) {
    simulation.scenarios = static_cast<int>(checkedInRange("scenarios", scenarios, 1, kMostScenarios));
}

void setYears(Simulation& simulation, std::int64_t years) {
    simulation.months = 12 * static_cast<int>(checkedInRange("years", years, 1, kMostYears));
}

void setSeed(Simulation& simulation, std::int64_t seed) {
    simulation.seed = checkedInRange("seed", seed, 0, kHighestSeed);
}

void setFirst(Simulation& simulation, std::int64_t first) {
    simulation.first = static_cast<int>(checkedInRange("first", first, 1, kHighestFirstScenario));
}

void checkLimits(const Simulation& simulation) {
    checkedInRange("scenarios", simulation.scenarios, 1, kMostScenarios);
    checkedInRange("months", simulation.months, 1, std::int64_t{12} * kMostYears);
    checkedInRange("seed", simulation.seed, 0, kHighestSeed);
    checkedInRange("first", simulation.first, 1, kHighestFirstScenario);
}

} // namespace plumb
