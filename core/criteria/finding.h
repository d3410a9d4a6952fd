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

/// The change of run that would let a criterion be judged.
struct RunConditions {
    std::optional<int> years;
    /// A preset's date.
    std::optional<Date> start;

    /// "KEY=VALUE" texts, and what they amount to: "spreads at their targets".
    std::vector<std::string> settings;
    std::string settingsInWords;

    explicit operator bool() const { return years || start || !settings.empty(); }
    bool operator==(const RunConditions&) const = default;
};

/// How one criterion came out.
struct Finding {
    std::string pack;
    std::string id;
    std::string title;
    std::string source;
    std::string status;
    /// The pack's reading of the wording, and whatever this run adds.
    std::string note;
    Unit unit = Unit::Percent;
    double value = kUndefined;
    std::optional<Interval> interval;
    /// Undefined on a side that has no limit.
    double low = kUndefined;
    double high = kUndefined;
    bool lowStrict = false;
    bool highStrict = false;
    Verdict verdict = Verdict::NotApplicable;
    /// Another seed could well give the other verdict.
    bool tooClose = false;
    /// The same figure for the pack's reference run or, in one to review, its benchmark; and for history.
    double reference = kUndefined;
    double historical = kUndefined;
    RunConditions remedy;
    ChartData evidence;
    /// How the run that it came from differs from the candidate's own. If it does, the years are given.
    RunConditions conditions;
    /// Its run is still to come. Any figures are those of earlier inputs.
    bool awaited = false;
};

bool hasBenchmark(const Finding& finding);
/// Whether such a figure would miss the finding's lower limit, or its upper one.
bool isTooLow(const Finding& finding, double figure);
bool isTooHigh(const Finding& finding, double figure);
/// How far the value lies inside its nearer limit; negative outside. Undefined without limits.
double margin(const Finding& finding);
/// The margin from -1 to 1, on a scale that suits the criterion, for comparing rows at a glance.
double relativeMargin(const Finding& finding);

/// A figure of the finding, with the decimals that tell its value from its limits.
std::string formatFigure(const Finding& finding, double figure);
/// "≤ 3.50%", "3.60% to 7.60%" or, for a benchmark, "beside 3.21% (+4%)".
std::string formatLimits(const Finding& finding);
std::string formatInterval(const Finding& finding);
/// The verdict and its grounds, in a few sentences.
std::string describe(const Finding& finding);
/// "Run 100 years from 2020-12-31".
std::string describe(const RunConditions& remedy);
/// "30 years from 2020-12-31".
std::string describeConditions(const RunConditions& conditions);

struct Scorecard {
    int pass = 0;
    int fail = 0;
    int review = 0;
    int notApplicable = 0;
    int tooClose = 0;
    int awaited = 0;
};

/// Of one pack or, if `pack` is empty, of all.
Scorecard score(std::span<const Finding> findings, std::string_view pack = {});
/// "16 pass, 2 fail (1 too close to call)".
std::string describe(const Scorecard& score);

} // namespace plumb
