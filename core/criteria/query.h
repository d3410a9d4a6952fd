#pragma once

#include "core/scenarios/scenario_set.h"
#include "core/stats/estimate.h"
#include "core/stats/exhibit.h"
#include "core/stats/shapes.h"

#include <string>
#include <vector>

namespace plumb {

class TomlTable;
struct Statistic;

/// What a criterion measures: a statistic of the vocabulary, with its arguments.
struct Query {
    const Statistic* statistic = nullptr;
    std::vector<std::string> series;
    /// Empty for months 1 to the end of the run.
    std::optional<MonthRange> months;
    /// Whether a run that ends before `months` does is measured as far as it goes.
    bool orShorter = false;
    double p = 0;
    Band band;
};

/// What a query is measured on.
struct Subject {
    const ScenarioSet& set;
    const Job& job;
    ShapeTolerances tolerances;
    bool wantsEvidence = true;
};

struct Measurement {
    Estimate estimate;
    Unit unit = Unit::Percent;
    /// What the figure needs said beside it, or why it is undefined.
    std::string note;
    Exhibit evidence;
    /// Which axis of the evidence the figure and its limits lie on, if either.
    enum class Axis { None, X, Y } axis = Axis::None;
};

/// A word of the vocabulary.
struct Statistic {
    std::string_view name;
    std::string_view help;
    /// Reads the keys that it takes, beyond the months.
    void (*read)(TomlTable&, Query&);
    Measurement (*measure)(const Query&, const Subject&);
};

const std::vector<Statistic>& vocabulary();

Query readQuery(TomlTable& table);

/// The months that a query covers in a set that is long enough for it.
MonthRange monthsOf(const Query& query, const ScenarioSet& set);

/// "at year 10" or "over months 1 to 360".
std::string describe(MonthRange months);

} // namespace plumb
