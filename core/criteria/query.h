#pragma once

#include "core/contracts/measures.h"
#include "core/criteria/declared_series.h"
#include "core/scenarios/passes.h"
#include "core/stats/chart_data.h"
#include "core/stats/observation.h"
#include "core/stats/shapes.h"

namespace plumb {

class TomlTable;
struct Statistic;

/// The months of a criterion that names none, from month 1.
inline constexpr int kUsualMonths = 360;

/// What a criterion measures: a statistic of the vocabulary with its arguments, or several such combined.
struct Query {
    enum class Combine { None, Highest, Lowest, Difference };

    Combine combine = Combine::None;
    std::vector<Query> parts;
    /// Whether parts that the set lacks a series for are passed over, as with "ust_*".
    bool skipsMissingSeries = false;

    const Statistic* statistic = nullptr;
    Observation observed;
    /// The other side of a correlation.
    std::optional<Observation> with;
    /// Whether a run that ends before the months do is measured as far as it goes.
    bool orShorter = false;
    /// A percentile or a tail's level; absent where the mean may stand in for it.
    std::optional<double> p;
    Band band;
    /// Whether a mean is of a year, and not of a month.
    bool annualised = false;
    /// The tail that a CTE averages.
    enum class Tail { Low, High } worst = Tail::Low;
    /// What a Sharpe ratio takes off the yearly mean.
    double riskFreeRate = 0;
    /// The shape whose share is taken; empty for the starting curve's.
    std::optional<Shape> shape;
    /// Of the curves that a rate model is to fit.
    std::vector<std::string> dates;
    /// What the statistic `reserve` takes of a contract's figure.
    MeasureKind measure = MeasureKind::Cte70;
};

struct Measurement;

/// What a query is measured on.
struct MeasuringContext {
    const ScenarioSet& set;
    const Job& job;
    ShapeTolerances tolerances;
    bool wantsEvidence = true;
    /// Whether a difference will be taken of the estimate, which needs each scenario's part in it.
    bool wantsInfluence = false;
    /// If given, it measures the parts of a query, and may remember them.
    std::function<Measurement(const Query&, const MeasuringContext&)> measurePart;
    /// What the statistic's `reduce` gives, if that is known already. The set's series are then not read.
    const ScenarioColumns* reduced = nullptr;
};

struct Measurement {
    Estimate estimate;
    /// For a minimum or a maximum, which has no interval: where another seed could well put it.
    std::optional<Interval> seedRange;
    Unit unit = Unit::Percent;
    /// What the figure needs said beside it, or why it is undefined.
    std::string note;
    /// Whether it is undefined for want of another start.
    bool needsOtherStart = false;
    /// Whether it starts so near its long-run level that another start would measure it far better.
    bool startsNear = false;
    ChartData evidence;
    /// Which axis of the evidence the figure and its limits lie on, if either, and along what stretch.
    enum class Axis { None, X, Y } axis = Axis::None;
    Band stretch;
    /// Whether history's first trace may be drawn on the same chart.
    bool takesHistory = false;
};

/// A word of the vocabulary.
struct Statistic {
    enum class Reads { Series, Levels, Pair, Curve, Contract, Nothing };
    /// What it takes of its observations, which tells how more of them can move it.
    enum class Kind { Other, Highest, Lowest, Typical, Share };

    std::string_view name;
    /// Any observation of a series; only its levels; two observations; all ten tenors; a contract's figure;
    /// or no scenarios.
    Reads reads;
    /// Whether it would be wrong on quarterly or annual scenarios.
    bool needsEveryMonth;
    /// Reads the keys that are its own. May be null.
    void (*read)(TomlTable&, Query&);
    Measurement (*measure)(const Query&, const MeasuringContext&);
    Kind kind = Kind::Other;
    /// Of several series, whether the evidence is the picked one's own chart, and not a bar for each.
    bool showsPickedSeries = false;
    /// All that the figure needs of each scenario, so that a run need keep no month for it. May be null.
    ScenarioColumns (*reduce)(const Query&, const ScenarioSet&, const Job&) = nullptr;
    /// Whether its figure reads year ends alone.
    bool readsYearEnds = false;
};

Query readQuery(TomlTable& table, const DeclaredSeries& declared = {});

/// The queries without parts that this one is made of.
std::vector<const Query*> leavesOf(const Query& query);
std::vector<std::string> seriesRead(const Query& query);
/// Those of its pack's own series that it names.
DeclaredSeries declaredSeriesIn(const Query& query);
/// The last month that a run must reach.
int monthsNeeded(const Query& query);
/// The last month that it would read of a run without end.
int lastMonthRead(const Query& query);
/// Gives the usual months to every part that names none. Returns whether there was one.
bool fillInMonths(Query& query);
/// The query with other months throughout; none for all of a set's.
Query withMonths(Query query, std::optional<MonthRange> months);

/// Those of its parts that the set has the series for.
std::vector<const Query*> partsHeldBy(const ScenarioSet& set, const Query& query);
/// What a query's parts are measured on.
MeasuringContext contextOfParts(const Query& query, const MeasuringContext& subject);
/// Whether a query without parts can be measured from slices that are reduced one by one.
bool canBeReduced(const Query& leaf, const MeasuringContext& subject);
/// At least the months that measuring a query without parts reads.
Reading readingOf(const Query& leaf, const MeasuringContext& subject);

/// The set must hold what the query reads.
Measurement measure(const Query& query, const MeasuringContext& subject);

} // namespace plumb
