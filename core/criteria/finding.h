// The outcome of judging one criterion, with its margins, its text and the count of verdicts.
#pragma once

#include "core/stats/chart_data.h"
#include "core/stats/estimate.h"
#include "core/text/date.h"

#include <array>

namespace plumb {

enum class Verdict { Pass, Fail, Review, NotApplicable };
inline constexpr std::array<std::string_view, 4> kVerdictNames{"pass", "fail", "review", "not_applicable"};

inline std::string_view verdictName(Verdict verdict) {
    return kVerdictNames.at(static_cast<size_t>(verdict));
}

/// Changes to a run that a criterion needs. It converts to false if there are none.
struct RunConditions {
    std::optional<int> years;
    /// The date of a preset start.
    std::optional<Date> start;

    /// Parameter overrides as "KEY=VALUE", and a description of them such as "spreads at their targets".
    std::vector<std::string> settings;
    std::string settingsInWords;

    explicit operator bool() const { return years || start || !settings.empty(); }
    bool operator==(const RunConditions&) const = default;
};

struct Finding {
    std::string pack;
    std::string id;
    std::string title;
    std::string source;
    std::string status;
    /// The pack's interpretation of the source's wording, followed by any remarks about this run.
    std::string note;
    Unit unit = Unit::Percent;
    double value = kUndefined;
    std::optional<Interval> interval;
    /// The limits, which are NaN where there is none. A value equal to a strict limit fails.
    double low = kUndefined;
    double high = kUndefined;
    bool lowStrict = false;
    bool highStrict = false;
    Verdict verdict = Verdict::NotApplicable;
    /// True if another random seed could well reverse the verdict.
    bool tooClose = false;
    /// The statistic's value in the pack's reference run or, for Verdict::Review, its benchmark. NaN if none.
    double reference = kUndefined;
    double historical = kUndefined;
    /// For Verdict::NotApplicable, the run on which the criterion could be judged, if one is known.
    RunConditions remedy;
    ChartData evidence;
    /// How the finding's supplementary run differs from the candidate's, including `years`. Empty if none.
    RunConditions conditions;
    /// True if the finding's run has not finished. Any values are then from earlier inputs.
    bool pending = false;
    /// For a minimum or maximum, which has no interval, the range in which another seed would likely put it.
    std::optional<Interval> seedRange;
};

/// Returns true if the verdict is Review and `reference` is not NaN.
bool hasBenchmark(const Finding& finding);
/// Returns true if `value` would fail the finding's lower limit.
bool isTooLow(const Finding& finding, double value);
bool isTooHigh(const Finding& finding, double value);
/// Returns how far the value lies inside its nearer limit: negative if outside, and NaN without limits.
double margin(const Finding& finding);
/// Returns the margin scaled to [-1, 1], so that findings in different units can be compared at a glance.
double relativeMargin(const Finding& finding);

/// Formats `value` in the finding's unit, with enough decimals to tell the finding's value from its limits.
std::string formatValue(const Finding& finding, double value);
/// Returns text such as "≤ 3.50%", "3.60 to 7.60%", "beside 3.21% (+4.0%)" for a benchmark, or "–" for none.
std::string formatLimits(const Finding& finding);
std::string formatInterval(const Finding& finding);
/// Returns a few sentences that give the verdict and its grounds.
std::string describe(const Finding& finding);
/// Returns an instruction such as "Run 100 years from 2020-12-31".
std::string describe(const RunConditions& remedy);
/// Returns a phrase such as "30 years from 2020-12-31".
std::string describeConditions(const RunConditions& conditions);

struct Scorecard {
    int pass = 0;
    int fail = 0;
    int review = 0;
    int notApplicable = 0;
    int tooClose = 0;
    int pending = 0;
};

/// Counts the verdicts of this pack, or of all if `pack` is empty. A pending finding counts only as pending.
Scorecard score(std::span<const Finding> findings, std::string_view pack = {});
/// Returns text such as "16 pass, 2 fail (1 too close to call)", or "no criteria".
std::string describe(const Scorecard& score);

} // namespace plumb
