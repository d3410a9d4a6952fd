#pragma once

#include "core/scenarios/derivation.h"
#include "core/scenarios/reading.h"
#include "core/stats/estimate.h"

namespace plumb {

/// What is taken from a series.
enum class Transform {
    // One for each month.
    Level,
    Change,
    AbsoluteChange,
    LogChange,
    Return,
    ExcessReturn,
    DistanceToFloor,
    // One for each scenario.
    GeometricAverage,
    Average,
    Highest,
    Lowest,
    LongestSojourn,
    AnnualLogReturn,
    DiscountedGain,
    /// The series as it is, when that has one figure a scenario. TOML has no word for it.
    ScenarioFigure,
};

/// In TOML.
inline constexpr std::array<std::string_view, 14> kTransformNames{"level",
                                                                  "change",
                                                                  "absolute_change",
                                                                  "log_change",
                                                                  "return",
                                                                  "excess_return",
                                                                  "distance_to_floor",
                                                                  "geometric_average",
                                                                  "average",
                                                                  "highest",
                                                                  "lowest",
                                                                  "longest_sojourn",
                                                                  "annual_log_return",
                                                                  "discounted_gain"};

constexpr bool isPerScenario(Transform transform) {
    return transform >= Transform::GeometricAverage;
}

/// Whether it compares a month with the one before.
constexpr bool isDifference(Transform transform) {
    return transform >= Transform::Change && transform <= Transform::ExcessReturn;
}

struct Filter;

struct Observation {
    std::string series;
    Transform transform = Transform::Level;
    /// Empty for months 1 to the end of the run. A range that goes past the end stops there.
    std::optional<MonthRange> months;
    /// Where the series must stay for a sojourn.
    Band sojourn;
    std::shared_ptr<const Filter> where;
    /// How the series is computed, if a pack declares it.
    DerivationPtr derivation;

    SeriesInfo info() const { return derivation ? derivation->info : seriesInfo(series); }
};

/// Keeps the months in which a series' level lies in a bucket (for differences, its level at the start of the
/// month), or the scenarios whose own figure lies in a bucket or a quartile.
struct Filter {
    Observation by;
    double above = -kInfinity;
    double upTo = kInfinity;
    /// From 1 for the lowest; 0 for none.
    int quartile = 0;
};

MonthRange monthsOf(const Observation& observation, const ScenarioSet& set);
/// For a declared series, those that it is computed from.
std::vector<std::string> seriesRead(const Observation& observation);
/// The months of those series that observing it reads.
Reading readingOf(const Observation& observation, const ScenarioSet& set);
/// The set with the declared series that the observation names.
ScenarioSet withSeriesOf(const Observation& observation, ScenarioSet set);
/// Whether scenarios with a step of several months can give it.
bool suitsStep(const Observation& observation, const ScenarioSet& set);

/// The set must hold the series that it names.
Sample observe(const Observation& observation, const ScenarioSet& set, const Job& job);
/// What the observation's filter goes by, row for row.
Sample filterKeys(const Observation& observation, const ScenarioSet& set, const Job& job);

Unit unitOf(const Observation& observation);
/// "Geometric average of the 20Y Treasury yield".
std::string labelOf(const Observation& observation);
/// The label, with the months and the filter.
std::string describe(const Observation& observation, const ScenarioSet& set);
/// "at year 10" or "over months 1 to 360".
std::string describe(MonthRange months);
/// "above 3% and up to 8%".
std::string describeBucket(const Filter& filter);

} // namespace plumb
