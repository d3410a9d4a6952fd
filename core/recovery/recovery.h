// Recovers the three-factor rate model, and so the shocks, from the scenario files that it generated.
#pragma once

#include "core/recovery/reproduction.h"

namespace plumb {

inline constexpr const char* kRefusalRemedy =
    "If this file was cut down or edited, use the original release. Otherwise, Plumbline can fit a model to "
    "its "
    "percentiles, which runs from any curve but only resembles these scenarios.";

struct RecoveryCheck {
    /// A short name for JSON, such as "three_factors".
    std::string id;
    std::string assumption;
    /// One or more sentences that say what was measured, and can be read without the assumption.
    std::string finding;
    /// How far the file departs from the assumption, and how far it may.
    double departure = 0;
    double limit = 0;
    Unit unit = Unit::BasisPoints;

    bool holds() const { return departure <= limit; }
};

struct Recovery {
    /// The name of the file or folder.
    std::string source;
    /// The checks stop at the first failure that makes the later ones meaningless.
    std::vector<RecoveryCheck> checks;
    /// Why the file cannot be replayed, in complete sentences. It is empty if the file can be.
    std::string refusal;

    // The remaining members are set only if the file can be replayed.
    Shared<Replay> replay;
    /// The standard error of each parameter that was estimated, by key.
    std::map<std::string, double> standardErrors;

    Reproduction reproduction;
    /// The share of the variance of each bond fund's return that the yields explain.
    std::map<std::string, double> fundsExplained;
    /// Says what limits the accuracy of a replay of this file.
    Notices notices;

    /// Throws InputError, with the refusal and its remedy, unless the file can be replayed.
    void checkReplayable() const;
};

/// `start` is the files' own. `exclusion` may be null. Throws Canceled, or InputError if the files are
/// missing.
Recovery recoverGenerator(const Shared<ImportedSet>& files, const Shared<ImportedSet>& exclusion,
                          const Start& start, const Job& job);

} // namespace plumb
