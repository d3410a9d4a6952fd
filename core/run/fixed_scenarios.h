#pragma once

#include "core/run/engine.h"

namespace plumb {

enum class FixedKind {
    Exclusion,
    NewYork7,
    NewYork7Modified,
    Liquidity,
    LiquidityWhatIf,
    Severe,
    Severe2018
};

inline constexpr std::array<std::string_view, 7> kFixedNames{
    "exclusion", "ny7", "ny7-modified", "liquidity", "liquidity-what-if", "severe", "severe-2018"};
inline constexpr std::array<std::string_view, 7> kFixedTitles{"Exclusion test (16)",
                                                              "New York 7",
                                                              "New York 7, with its modified falls",
                                                              "NAIC 2019 rate spike",
                                                              "NAIC 2019 rate spike, what-if",
                                                              "Severely adverse, from this curve",
                                                              "Severely adverse, at 2018's levels"};

constexpr bool takesFloor(FixedKind kind) {
    return kind == FixedKind::NewYork7 || kind == FixedKind::NewYork7Modified;
}

/// What the sources leave to the user.
struct StressSizes {
    /// The lowest that New York's scenarios take a yield to, in place of its letter's rule.
    std::optional<double> floor;
    /// How much the rate spike widens spreads. The defaults are round figures of our own.
    double investmentGradeWidening = 0.01;
    double highYieldWidening = 0.03;
};

/// Deterministic scenarios from a candidate's start.
struct FixedScenarios {
    std::vector<std::string> names;
    /// How the source was read.
    std::string note;
    ScenarioSet set;
};

/// Throws InputError.
FixedScenarios fixedScenarios(FixedKind kind, const RunRequest& request, const StressSizes& sizes,
                              Engine& engine, const Job& job);

} // namespace plumb
