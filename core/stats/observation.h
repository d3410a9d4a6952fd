// Turns a series into a sample for a statistic, by choosing its months, transforming it and filtering it.
#pragma once

#include "core/scenarios/derivation.h"
#include "core/scenarios/months_needed.h"
#include "core/stats/estimate.h"

namespace plumb {

enum class Transform {
    // The first group gives one value per month. ExcessReturn is over the 3M yield.
    Level,
    Change,
    AbsoluteChange,
    LogChange,
    Return,
    ExcessReturn,
    DistanceToFloor,
    // The second group gives one value per scenario. LongestSojourn is in consecutive months within a band.
    GeometricAverage,
    Average,
    Highest,
    Lowest,
    LongestSojourn,
    AnnualLogReturn,
    DiscountedGain,
    /// The series already has one value per scenario, which is used unchanged. TOML has no name for this.
    ScenarioValue,
};

/// The transforms' names in a pack's TOML.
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

/// Returns true if the transform compares each month with an earlier one.
constexpr bool isDifference(Transform transform) {
    return transform >= Transform::Change && transform <= Transform::ExcessReturn;
}

struct Filter;

struct Observation {
    std::string series;
    Transform transform = Transform::Level;
    /// Nullopt means month 1 to the end of the run. A range that passes the end is cut off there.
    std::optional<MonthRange> months;
    /// The band within which Transform::LongestSojourn counts months.
    Band sojourn;
    std::shared_ptr<const Filter> where;
    /// How to compute the series if a pack declares it, and otherwise null.
    DerivationPtr derivation;
    /// The number of months that each change or return spans. Changes end in every month, so they overlap.
    int period = 1;

    SeriesInfo info() const { return derivation ? derivation->info : seriesInfo(series); }
};

/// Keeps the months in which the level of `by` lies in a bucket (for differences, its level at the start of
/// the month), or the scenarios whose single value of `by` lies in a bucket or a quartile.
struct Filter {
    Observation by;
    double above = -kInfinity;
    double upTo = kInfinity;
    /// The quartile to keep, from 1 (lowest) to 4, or 0 to keep the bucket (above, upTo] instead.
    int quartile = 0;
};

/// Returns the observation's months, which default to month 1 onward, cut off at the set's last month. They
/// begin no earlier than the end of the first whole period.
MonthRange monthsOf(const Observation& observation, const ScenarioSet& set);
/// Returns the ids that `observe` reads, possibly repeated. A declared series is replaced by its inputs.
std::vector<std::string> seriesRead(const Observation& observation);
/// Returns the months of each series that `observe` reads.
MonthsNeeded monthsRead(const Observation& observation, const ScenarioSet& set);
/// Returns the set extended by the declared series that the observation or its filter names.
ScenarioSet withDeclaredSeries(const Observation& observation, ScenarioSet set);
/// Returns true if the observation can be made at the set's time step, which may be several months.
bool supportsStep(const Observation& observation, const ScenarioSet& set);

/// Returns the sample, with NaN where filtered out. The set must hold every series named, even declared ones.
Sample observe(const Observation& observation, const ScenarioSet& set, const Job& job);
/// Returns the values that the observation's filter tests, row for row. The observation must have a filter.
Sample filterKeys(const Observation& observation, const ScenarioSet& set, const Job& job);

Unit unitOf(const Observation& observation);
/// Returns the series and its transform in words, such as "20Y Treasury yield: geometric average".
std::string labelOf(const Observation& observation);
/// Returns labelOf(observation), followed by the months and the filter in words.
std::string describe(const Observation& observation, const ScenarioSet& set);
/// Returns a phrase such as "at year 10" or "over the first 30 years".
std::string describe(MonthRange months);
/// Returns a phrase such as "above 3% and up to 8%" or "in its lowest quartile".
std::string describeBucket(const Filter& filter);

} // namespace plumb
