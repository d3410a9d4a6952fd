// The catalog of simulated series: their ids, such as "ust_20y", with their labels and units.
#pragma once

#include "core/text/input_error.h"
#include "core/text/number.h"

#include <array>
#include <string>
#include <vector>

namespace plumb {

enum class SeriesFamily { Treasury, Equity, Funds, Credit };

/// The description of a series, whichever model or file supplies it.
struct SeriesInfo {
    std::string id;
    /// The full name, such as "20Y Treasury yield", and one for narrow spaces, such as "20Y".
    std::string label;
    std::string shortLabel;
    /// The title of an axis, such as "Par yield".
    std::string measure;
    Unit unit = Unit::Percent;
    SeriesFamily family = SeriesFamily::Treasury;
    /// True for a wealth factor, which starts at 1 and is compared by its log returns.
    bool wealth = false;
    /// True if a run summarizes the series only when asked to.
    bool onRequest = false;
    /// True for a further tenor, or a fund's price or income return. A wildcard in a pack leaves these out.
    bool isDetail = false;
};

/// An equity index, credit fund or rating: its part of a series id, and its name on screen.
struct IdAndLabel {
    const char* id;
    const char* label;
};

inline constexpr std::array<IdAndLabel, 4> kEquityIndices{
    {{"us", "US large cap"}, {"intl", "International"}, {"small", "Small cap"}, {"aggr", "Aggressive"}}};
inline constexpr std::array<IdAndLabel, 4> kCreditFunds{
    {{"ig_1_5", "IG 1-5"}, {"ig_5_10", "IG 5-10"}, {"ig_long", "IG long"}, {"hy", "High yield"}}};

/// The rating classes of the migration model, best first and ending with default, and two indices into them.
inline constexpr std::array<IdAndLabel, 6> kRatings{
    {{"aaa", "AAA"}, {"aa", "AA"}, {"a", "A"}, {"bbb", "BBB"}, {"hy", "HY"}, {"default", "Default"}}};
inline constexpr size_t kHighYield = 4;
inline constexpr size_t kDefaultState = 5;
/// The tenors, in years, at which each rating class has a spread series.
inline constexpr std::array kRatingTenors{1, 10};
/// Returns the id of a spread series, such as "spread_bbb_10y". `rating` is an index into kRatings.
std::string ratingSpreadSeries(size_t rating, int years);
/// The id of the stochastic multiplier of the migration model's transition intensities.
inline constexpr const char* kModulator = "modulator";

/// The id of the 20Y yield minus the 1Y yield.
inline constexpr const char* kSlope = "slope";

// The kinds of yield, as id prefixes: par yields, spot rates, and par yields without the model's floor.
inline constexpr const char* kPar = "ust";
inline constexpr const char* kSpot = "spot";
inline constexpr const char* kUnfloored = "unfloored";

/// Returns the id of a yield series, such as "ust_20y". `tenor` is an index into kTenorYears.
std::string tenorSeries(size_t tenor, std::string_view kind = kPar);
std::vector<std::string> allTenorSeries(std::string_view kind = kPar);
/// Returns the tenor index of a par, spot or unfloored yield, or nullopt for any other id.
std::optional<size_t> tenorOf(std::string_view id);
/// The tenors of the NAIC's scenario files, in months: 1, 3 and 6 months, and every year from 1 to 30.
inline constexpr std::array<int, 33> kNaicTenorMonths = [] {
    std::array<int, 33> months{1, 3, 6};
    for (size_t year = 1; year <= 30; ++year)
        months.at(year + 2) = 12 * static_cast<int>(year);
    return months;
}();
/// Returns the id of the yield at one of kNaicTenorMonths, such as "ust_4y" or "spot_1m".
std::string yieldSeries(int months, std::string_view kind = kPar);
/// Returns the tenor in months of a par yield or spot rate at any of kNaicTenorMonths, or else nothing.
std::optional<int> yieldMonths(std::string_view id);

/// The funds of the NAIC's scenario files in their order, each with its series id and its name in the files.
// clang-format off
inline constexpr std::array<IdAndLabel, 17> kNaicFunds{{
    {"govt_intermediate", "Int Govt Bonds"}, {"ig_long", "Long Inv Corp Bonds"}, {"money", "Money Market"},
    {"Short Govt Bonds", "Short Govt Bonds"}, {"Long Govt Bonds", "Long Govt Bonds"},
    {"ig_1_5", "Short Inv Corp Bonds"}, {"hy", "High Yield Corp Bonds"}, {"ig_5_10", "Int Inv Corp Bonds"},
    {"equity_us", "Large Cap"}, {"equity_small", "Small Cap"}, {"Aggressive US Equity", "Aggressive US Equity"},
    {"Mid Cap", "Mid Cap"}, {"Aggressive Foreign Equity", "Aggressive Foreign Equity"},
    {"equity_intl", "International Diversified Equity"}, {"equity_aggr", "Aggressive Equity"},
    {"fixed", "Diversified Fixed Income"}, {"balanced", "Diversified Balanced Allocation"}}};
// clang-format on

// The two parts of a fund's return in each step, as id prefixes.
inline constexpr const char* kPriceReturn = "price_return";
inline constexpr const char* kIncomeReturn = "income_return";
/// Returns the id of one part of a fund's return, such as "income_return_us" or "price_return_mid_cap".
std::string returnPartSeries(std::string_view part, std::string_view fund);
/// Returns whether the series holds a fund's price or income return in each step, which is not compounded.
bool isReturnPart(std::string_view id);

/// Returns the id "kind_member", such as "spread_hy". The overload returns one id for each member.
std::string seriesId(std::string_view kind, const IdAndLabel& member);
std::vector<std::string> seriesId(std::string_view kind, const std::array<IdAndLabel, 4>& members);

/// Returns the common series and every model's `extraSeries`, in display order. A set may hold others.
const std::vector<SeriesInfo>& knownSeries();
std::vector<std::string> knownSeriesIds();
/// Returns the index of the id in knownSeries(), or the size of that list for an unknown id.
size_t displayOrder(std::string_view id);
/// Returns the description of a series. An unknown id is taken as a user's fund, with the id as its label.
SeriesInfo seriesInfo(std::string_view id);

/// Returns true if the name could be that of a fund in a user's file. A name that starts like a known series,
/// or nearly matches one, is taken as a typing error.
bool isPlausibleFundName(const std::string& name);
/// Returns nullopt for a known wealth factor or a plausible fund name. Otherwise returns an error whose cause
/// continues a sentence about the setting that gave the name, as in "needs a fund, and slope is not one."
std::optional<InputError> findFundError(const std::string& name);

} // namespace plumb
