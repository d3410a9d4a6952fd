#pragma once

#include "core/stats/exhibit.h"
#include "core/stats/observation.h"
#include "core/stats/shapes.h"

namespace plumb {

class TomlTable;
struct Statistic;

/// The months of a criterion that names none, from month 1.
inline constexpr int kUsualMonths = 360;

/// Whose reading of a criterion applies. Release 0.1's is kept only to verify the runs that it stored.
enum class Rules { Present, Release01 };

/// What a criterion measures: a statistic of the vocabulary with its arguments, or several such combined.
struct Query {
    enum class Combine { None, Highest, Lowest, Difference };

    Combine combine = Combine::None;
    std::vector<Query> parts;
    /// Whether parts that the set lacks a series for are passed over, as with "ust_*".
    bool asFarAsHeld = false;

    const Statistic* statistic = nullptr;
    Observation what;
    /// The other side of a correlation.
    std::optional<Observation> with;
    /// Whether a run that ends before the months do is measured as far as it goes.
    bool orShorter = false;
    /// A percentile or a tail's level; absent where the mean may stand in for it.
    std::optional<double> p;
    Band band;
    /// What else a statistic takes, such as a scale or a rate.
    double number = 0;
    std::vector<std::string> words;
    Rules rules = Rules::Present;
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
    /// For a minimum or a maximum, which has no interval: where another seed could well put it.
    std::optional<Interval> swing;
    Unit unit = Unit::Percent;
    /// What the figure needs said beside it, or why it is undefined.
    std::string note;
    /// Whether it is undefined for want of another start.
    bool needsOtherStart = false;
    /// Whether it starts so near its long-run level that another start would measure it far better.
    bool startsNear = false;
    Exhibit evidence;
    /// Which axis of the evidence the figure and its limits lie on, if either, and along what stretch.
    enum class Axis { None, X, Y } axis = Axis::None;
    Band stretch;
    /// Whether history's first trace may be drawn on the same chart.
    bool takesHistory = false;
};

/// A word of the vocabulary.
struct Statistic {
    enum class Reads { Series, Levels, Pair, Curve, Nothing };
    /// What it takes of its observations, which tells how more of them can move it.
    enum class Takes { Other, Highest, Lowest, Typical, Share };

    std::string_view name;
    /// Any observation of a series; only its levels; two observations; all ten tenors; or no scenarios.
    Reads reads;
    /// Whether it would be wrong on quarterly or annual scenarios.
    bool needsEveryMonth;
    /// Reads the keys that are its own. May be null.
    void (*read)(TomlTable&, Query&);
    Measurement (*measure)(const Query&, const Subject&);
    Takes takes = Takes::Other;
    /// Of several series, whether the evidence is the picked one's own chart, and not a bar for each.
    bool showsPickedSeries = false;
};

Query readQuery(TomlTable& table);

/// The queries without parts that this one is made of.
std::vector<const Query*> leavesOf(const Query& query);
std::vector<std::string> seriesRead(const Query& query);
/// The last month that a run must reach.
int monthsNeeded(const Query& query);
/// The last month that it would read of a run without end.
int lastMonthRead(const Query& query);
/// Gives the usual months to every part that names none. Returns whether there was one.
bool fillInMonths(Query& query);
void setRules(Query& query, Rules rules);
/// The query with other months throughout; none for all of a set's.
Query withMonths(Query query, std::optional<MonthRange> months);
/// Text that is the same only for the same query.
std::string spell(const Query& query);

/// The set must hold what the query reads.
Measurement measure(const Query& query, const Subject& subject);

} // namespace plumb
