#pragma once

#include "core/scenarios/scenario_set.h"
#include "core/stats/summary.h"

namespace plumb {

/// A figure by which two sets of scenarios are compared, whatever made them.
struct ComparedFigure {
    enum class Kind {
        Percentile,
        /// Annualised, of a yield's changes or a wealth factor's log returns.
        Volatility,
        /// The share of curves in which `series` yields more than `longer`.
        Inversion,
    };

    Kind kind = Kind::Percentile;
    std::string series;
    /// A percentile's month. The others pool every `step` months up to this one.
    int month = 0;
    int step = 1;
    Summary::Figure percentile = Summary::P50;
    std::string longer;

    /// Whether it is a 5th, 50th or 95th percentile.
    bool isCentral() const;
};

/// Those that both sets can give, of their par yields, their slope and their equity indices.
std::vector<ComparedFigure> sharedTraits(const ScenarioSet& first, const ScenarioSet& second);
std::vector<double> measure(std::span<const ComparedFigure> traits, const ScenarioSet& set, const Job& job);

/// One trait in a set to be matched, and in another.
struct FigureGap {
    ComparedFigure trait;
    double target = 0;
    double found = 0;

    /// The difference or, for a wealth factor's percentile, the log of the ratio.
    double size() const;
};

std::vector<FigureGap> gapsBetween(const ScenarioSet& target, const ScenarioSet& other, const Job& job);

/// Root mean squares. Each is undefined if the sets share no such trait.
struct TypicalGaps {
    /// These two are of the 5th, 50th and 95th percentiles.
    double yields;
    double wealth;
    double yieldVolatility;
    double inversions;
};

TypicalGaps typicalGaps(std::span<const FigureGap> gaps);

} // namespace plumb
