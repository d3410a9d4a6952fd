// The deterministic scenario sets that regulators prescribe: the exclusion test and the stress tests.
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

/// Returns whether `StressSizes::floor` applies to this kind of scenarios.
constexpr bool takesFloor(FixedKind kind) {
    return kind == FixedKind::NewYork7 || kind == FixedKind::NewYork7Modified;
}

/// The sizes of stresses that the regulators' documents leave to the user, as decimal rates.
struct StressSizes {
    /// No yield falls below this in New York's scenarios. If it is empty, New York's own rule applies.
    std::optional<double> floor;
    /// The rate spike widens spreads by these amounts. The defaults are round numbers of our own.
    double investmentGradeWidening = 0.01;
    double highYieldWidening = 0.03;
};

/// Deterministic scenarios from a candidate's start.
struct FixedScenarios {
    std::vector<std::string> names;
    /// A note for the user on how the regulator's description was interpreted.
    std::string note;
    ScenarioSet set;
};

/// Builds the scenarios from the request's start. A rate spike lasts 12 months and a severely adverse
/// scenario 13 quarters, whatever the horizon. Throws InputError for an unsuitable source or widening.
FixedScenarios fixedScenarios(FixedKind kind, const RunRequest& request, const StressSizes& sizes,
                              Engine& engine, const Job& job);

} // namespace plumb
