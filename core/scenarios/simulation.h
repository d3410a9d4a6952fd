// Declares the inputs of a generated set of scenarios, and their limits.
#pragma once

#include "core/compute/shared.h"
#include "core/market/start.h"
#include "core/models/parameter.h"
#include "core/scenarios/replay.h"
#include <cstdint>

namespace plumb {

inline constexpr int kMaxScenarios = 100'000;
inline constexpr int kMaxYears = 100;
inline constexpr int kMaxFirstScenario = 2'000'000'000;
/// The largest integer that JSON readers and Excel's doubles hold exactly.
inline constexpr std::int64_t kMaxSeed = (std::int64_t{1} << 53U) - 1;

/// The key of a rate model's mean reversion point, if the model has one.
inline constexpr const char* kMeanReversionKey = "rates.tau1";

/// Everything that determines a generated set.
struct Simulation {
    Values parameters;
    Start start;
    int scenarios = 10'000;
    int months = 360;
    std::int64_t seed = 1;
    /// The number of the first scenario.
    int first = 1;
    /// Independent normals that replace the rate model's random numbers, as [month][stream]. Usually empty.
    std::vector<std::vector<double>> shocks;

    /// The yield history, or null for the bundled history.
    Shared<History> ownHistory;
    /// The file whose shocks and funds take the place of random numbers and of the other models. Usually
    /// null.
    Shared<Replay> replay;

    const History& history() const { return ownHistory ? *ownHistory : bundledHistory(); }
    /// Switches to this version's bundled history, unless the user added months. Without this call, a stored
    /// run keeps the bundled history that it was made with.
    void useCurrentHistory() {
        if (addedMonths(history()).empty())
            ownHistory = {};
    }
    /// Returns whether the parameters select the workbook's fixed random numbers, which ignore `seed`.
    bool usesWorkbookRandomNumbers() const;
    /// Selects Plumbline's random numbers with this seed. A search needs fresh numbers to confirm its result.
    void reseed(std::int64_t other);
    bool operator==(const Simulation&) const = default;
};

// Each setter throws InputError for a value outside its limits. The arguments are 64-bit, so that no typed
// number overflows before it is checked.
void setScenarios(Simulation& simulation, std::int64_t scenarios);
void setYears(Simulation& simulation, std::int64_t years);
void setSeed(Simulation& simulation, std::int64_t seed);
void setFirstScenario(Simulation& simulation, std::int64_t first);

/// Throws InputError if the size, the seed or the first scenario number is outside its limits, or if a replay
/// is asked for more than its file holds.
void checkLimits(const Simulation& simulation);

} // namespace plumb
