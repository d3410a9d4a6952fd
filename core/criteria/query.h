// Queries, which say what a criterion measures, and the functions that measure them on a scenario set.
#pragma once

#include "core/contracts/measures.h"
#include "core/scenarios/derivation.h"
#include "core/scenarios/passes.h"
#include "core/stats/chart_data.h"
#include "core/stats/observation.h"
#include "core/stats/shapes.h"

namespace plumb {

class TomlTable;
struct Statistic;

/// A criterion that names no months covers month 1 to this month.
inline constexpr int kDefaultMonths = 360;

/// Either a leaf, which is one statistic with its arguments, or a combination of `parts`.
struct Query {
    enum class Combine { None, Highest, Lowest, Difference };

    Combine combine = Combine::None;
    std::vector<Query> parts;
    /// True if parts whose series the set lacks are skipped, as for "ust_*".
    bool skipsMissingSeries = false;

    const Statistic* statistic = nullptr;
    Observation observed;
    /// The second variable of a correlation.
    std::optional<Observation> with;
    /// True if a run that ends before the last month is measured as far as it goes.
    bool orShorter = false;
    /// The level of a percentile or CTE, from 0 to 1. Where it is optional, nullopt selects the mean.
    std::optional<double> p;
    Band band;
    /// True if a monthly mean is multiplied by 12.
    bool annualized = false;
    /// The tail that a CTE averages.
    enum class Tail { Low, High } worst = Tail::Low;
    /// The rate that a Sharpe ratio subtracts from the annualized mean.
    double riskFreeRate = 0;
    /// The shape whose share is measured, or nullopt for the shape of the starting curve.
    std::optional<Shape> shape;
    /// The dates of the curves that the statistic `curve_fit` asks the rate model to fit.
    std::vector<std::string> dates;
    /// The measure of a contract that the statistic `reserve` reports.
    MeasureKind measure = MeasureKind::Cte70;
    /// The principal component that the statistic `component_share` reports, counted from 1.
    int component = 1;
};

struct Measurement;

/// The scenario set that a query is measured on, with the options for measuring it.
struct MeasuringContext {
    const ScenarioSet& set;
    const Job& job;
    ShapeTolerances tolerances;
    bool wantsEvidence = true;
    /// True if Estimate::influence must be kept, because the estimate is one side of a difference.
    bool wantsInfluence = false;
    /// If set, this is called in place of `measure` for a query's parts, so that it can cache them.
    std::function<Measurement(const Query&, const MeasuringContext&)> measurePart;
    /// If not null, the result of Statistic::reduce, which is then used in place of the set's series.
    const ScenarioColumns* reduced = nullptr;
};

struct Measurement {
    Estimate estimate;
    /// For a minimum or maximum, which has no interval, the range in which another seed would likely put it.
    std::optional<Interval> seedRange;
    Unit unit = Unit::Percent;
    /// A remark to show beside the value, or the reason that the value is undefined.
    std::string note;
    /// True if the value is undefined from this start but could be measured from another.
    bool needsOtherStart = false;
    /// True if the series starts so near its long-run level that another start would measure it far better.
    bool startsNearLongRun = false;
    ChartData evidence;
    /// The axis of `evidence` on which value and limits are marked, and the marks' extent along the other.
    enum class Axis { None, X, Y } axis = Axis::None;
    Band markerRange;
    /// True if the first trace of history's evidence may be drawn on the same chart.
    bool canOverlayHistory = false;
};

/// A kind of statistic that a pack can name, such as "percentile".
struct Statistic {
    enum class Reads { Series, Levels, Pair, Curve, Contract, Nothing };
    /// The way in which the statistic aggregates observations, which determines how more of them can move it.
    enum class Kind { Other, Highest, Lowest, Typical, Share };

    std::string_view name;
    /// The input: any transform of a series, only its levels, two series, all ten tenors, a contract's result
    /// in each scenario, or no scenarios.
    Reads reads;
    /// True if the statistic would be wrong on quarterly or annual scenarios.
    bool needsEveryMonth;
    /// Reads the TOML keys that are specific to the statistic. The pointer is null if there are none.
    void (*read)(TomlTable&, Query&);
    Measurement (*measure)(const Query&, const MeasuringContext&);
    Kind kind = Kind::Other;
    /// True if a pick among several series shows the picked series' chart instead of a bar for each.
    bool showsPickedSeries = false;
    /// If not null, computes all that `measure` needs from each scenario, so that a run need keep no months.
    ScenarioColumns (*reduce)(const Query&, const ScenarioSet&, const Job&) = nullptr;
    /// True if the value depends only on year ends.
    bool readsYearEnds = false;
};

/// The series that a pack computes from the scenarios, such as blends and present values, by id.
using DeclaredSeries = std::map<std::string, DerivationPtr>;

/// Reads a pack's [[series]] tables. Throws InputError if one is invalid.
DeclaredSeries readDeclaredSeries(std::vector<TomlTable> tables);
/// Reads the query from a criterion's TOML table. Throws InputError.
Query readQuery(TomlTable& table, const DeclaredSeries& declared = {});

/// Returns pointers to the query's leaves, or to the query itself if it has no parts.
std::vector<const Query*> leavesOf(const Query& query);
/// Returns the sorted, distinct ids of the series that the query reads, even in parts that may be skipped.
std::vector<std::string> seriesRead(const Query& query);
DeclaredSeries declaredSeriesIn(const Query& query);
/// Returns the last month that a run must reach for the query to be measured.
int requiredMonths(const Query& query);
/// Returns the last month that the query would read from a run of unlimited length.
int lastMonthRead(const Query& query);
/// Gives months 1 to kDefaultMonths to every leaf that names none. Returns true if there was such a leaf.
bool fillInMonths(Query& query);
/// Returns the query with each leaf's months replaced, but not its filter's. Nullopt means the whole run.
Query withMonths(Query query, std::optional<MonthRange> months);

/// Returns the query's parts whose series the set holds.
std::vector<const Query*> availableParts(const ScenarioSet& set, const Query& query);
/// Returns the context for measuring a query's parts: no evidence, and influence if it is a difference.
MeasuringContext contextOfParts(const Query& query, const MeasuringContext& subject);
/// Returns true if a leaf can be measured by applying Statistic::reduce to one slice of scenarios at a time.
bool canBeReduced(const Query& leaf, const MeasuringContext& subject);
/// Returns the months of each series that measuring a leaf may read.
MonthsNeeded monthsRead(const Query& leaf, const MeasuringContext& subject);

/// Measures the query. The set must hold its series, except for those of parts that may be skipped.
Measurement measure(const Query& query, const MeasuringContext& subject);

} // namespace plumb
