#pragma once

#include "core/compute/shared.h"
#include "core/market/start.h"
#include "core/models/parameter.h"
#include <cstdint>

namespace plumb {

inline constexpr int kMostScenarios = 100'000;
inline constexpr int kMostYears = 100;
inline constexpr int kHighestFirstScenario = 2'000'000'000;
/// The largest whole number that JSON readers and Excel's doubles hold exactly.
inline constexpr std::int64_t kHighestSeed = (std::int64_t{1} << 53U) - 1;

/// The parameter that is a rate model's mean reversion point, if it has one.
inline constexpr const char* kMeanReversionKey = "rates.tau1";

/// All that determines a generated set.
struct Simulation {
    Values parameters;
    Start start;
    int scenarios = 10'000;
    int months = 360;
    std::int64_t seed = 1;
    int first = 1;
    /// Independent normals to replay in place of the rate model's own: a row a month, a column a stream.
    std::vector<std::vector<double>> shocks;

    /// Null for the bundled one.
    Shared<History> ownHistory;

    const History& history() const { return ownHistory ? *ownHistory : bundledHistory(); }
    /// A stored run keeps to the bundled months of its time. This gives a new run today's, unless the user
    /// added some.
    void useCurrentHistory() {
        if (addedMonths(history()).empty())
            ownHistory = {};
    }
    /// Whether the seed picks its random numbers. Those of the Academy's workbook are fixed.
    bool hasSeed() const;
    /// Takes the random numbers of this seed, whatever it had. A search needs fresh ones to confirm on.
    void redrawOn(std::int64_t other);
    bool operator==(const Simulation&) const = default;
};

// These refuse a number past its limit. They take wide ones, so that no typed number wraps round first.
void setScenarios(Simulation& simulation, std::int64_t scenarios);
void setYears(Simulation& simulation, std::int64_t years);
void setSeed(Simulation& simulation, std::int64_t seed);
void setFirst(Simulation& simulation, std::int64_t first);

/// Throws InputError for a size or a seed past its limit.
void checkLimits(const Simulation& simulation);

} // namespace plumb
