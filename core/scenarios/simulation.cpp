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
}

} // namespace plumb
