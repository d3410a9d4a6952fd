#pragma once

#include "core/text/number.h"

#include <array>
#include <string>
#include <vector>

namespace plumb {

enum class Family { Treasury, Equity, Funds, Credit };

/// What a series' id stands for, whichever model or file supplies it.
struct SeriesInfo {
    std::string id;
    /// "20Y Treasury yield".
    std::string label;
    /// "20Y", where room is short.
    std::string shortLabel;
    /// The title of an axis: "Par yield".
    std::string measure;
    Unit unit = Unit::Percent;
    Family family = Family::Treasury;
    /// A wealth factor starts at 1, and is compared by its log returns.
    bool wealth = false;
    /// A run summarises it only if asked to.
    bool onRequest = false;
};

/// A part of an id, with its name.
struct IdAndLabel {
    const char* id;
    const char* label;
};

inline constexpr std::array<IdAndLabel, 4> kEquityIndices{
    {{"us", "US large cap"}, {"intl", "International"}, {"small", "Small cap"}, {"aggr", "Aggressive"}}};
inline constexpr std::array<IdAndLabel, 4> kCreditFunds{
    {{"ig_1_5", "IG 1-5"}, {"ig_5_10", "IG 5-10"}, {"ig_long", "IG long"}, {"hy", "High yield"}}};

/// The classes of the migration model, best first. The last is default.
inline constexpr std::array<IdAndLabel, 6> kRatings{
    {{"aaa", "AAA"}, {"aa", "AA"}, {"a", "A"}, {"bbb", "BBB"}, {"hy", "HY"}, {"default", "Default"}}};
inline constexpr size_t kHighYield = 4;
inline constexpr size_t kDefault = 5;
/// The tenors, in years, at which each class's spread is a series: "spread_bbb_10y".
inline constexpr std::array kRatingTenors{1, 10};
std::string ratingSpreadSeries(size_t rating, int years);
/// What multiplies the migration model's intensities.
inline constexpr const char* kModulator = "modulator";

/// 20Y less 1Y.
inline constexpr const char* kSlope = "slope";

inline constexpr const char* kPar = "ust";
inline constexpr const char* kSpot = "spot";
/// Par yields as they would be without the floor.
inline constexpr const char* kUnfloored = "unfloored";

/// "ust_20y".
std::string tenorSeries(size_t tenor, std::string_view kind = kPar);
std::vector<std::string> allTenorSeries(std::string_view kind = kPar);
/// The tenor of a par, spot or unfloored yield.
std::optional<size_t> tenorOf(std::string_view id);
/// "spread_hy", from "spread" and the fund.
std::string seriesOf(std::string_view kind, const IdAndLabel& member);
std::vector<std::string> seriesOf(std::string_view kind, const std::array<IdAndLabel, 4>& members);

/// The series that have names of their own, the models' among them, in the order in which they are shown. A
/// set may hold others.
const std::vector<SeriesInfo>& knownSeries();
std::vector<std::string> knownSeriesIds();
/// Among the known series. Any other comes after them all.
size_t placeInOrder(std::string_view id);
/// An id that is not among the known series is a fund from a user's file, and its own label.
SeriesInfo seriesInfo(std::string_view id);

/// Imported scenarios may hold funds under any name. One that starts like a known series, or nearly is one,
/// is a slip.
bool couldBeOwnFund(const std::string& name);
/// The rest of a sentence about the key that holds the name. Empty if it may be a fund's.
std::string whyNotAFund(const std::string& name);

} // namespace plumb
