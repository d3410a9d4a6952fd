// The NAIC's layout is one table with the columns Scen and TIME, yields by tenor, and each fund's Price and
// Income.
#include "core/io/layouts/known_layouts.h"
#include "core/market/curve.h"
#include "core/models/series.h"
#include "core/text/pattern.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

constexpr std::array<IdAndLabel, 12> kNaicFunds{{{"equity_us", "Large Cap"},
                                                 {"equity_intl", "International Diversified Equity"},
                                                 {"equity_small", "Small Cap"},
                                                 {"equity_aggr", "Aggressive Equity"},
                                                 {"ig_1_5", "Short Inv Corp Bonds"},
                                                 {"ig_5_10", "Int Inv Corp Bonds"},
                                                 {"ig_long", "Long Inv Corp Bonds"},
                                                 {"hy", "High Yield Corp Bonds"},
                                                 {"money", "Money Market"},
                                                 {"govt_intermediate", "Int Govt Bonds"},
                                                 {"fixed", "Diversified Fixed Income"},
                                                 {"balanced", "Diversified Balanced Allocation"}}};

constexpr std::array kOtherNaicFunds{"Short Govt Bonds", "Long Govt Bonds", "Mid Cap", "Aggressive US Equity",
                                     "Aggressive Foreign Equity"};

/// Returns a heading's series id and whether it holds returns. An unknown fund's name serves as its id.
std::optional<std::pair<std::string, bool>> findNaicSeries(const std::string& heading) {
    const std::string name = normalizedName(heading);
    for (const char* kind : {kPar, kSpot})
        for (const std::string& id :
             name.starts_with("ustreasury") ? allTenorSeries(kind) : std::vector<std::string>())
            if (name == normalizedName(naicName(id)))
                return std::pair(id, false);
    const std::vector<std::string> groups = matchGroups(heading, "(.+?) *(?:price|income)");
    if (groups.empty())
        return std::nullopt;
    const auto isFund = [&](const char* label) { return sameName(label, groups[1]); };
    const IdAndLabel* known = findIf(kNaicFunds, [&](const IdAndLabel& fund) { return isFund(fund.label); });
    const auto* other = findIf(kOtherNaicFunds, isFund);
    return std::pair(known != nullptr ? known->id : other != nullptr ? *other : groups[1], true);
}

} // namespace

std::string naicName(const std::string& id) {
    if (const auto tenor = tenorOf(id); tenor && !id.starts_with(kUnfloored)) {
        const double years = kTenorYears.at(*tenor);
        return fmt::format("US Treasury {} {} Yield - {}", years < 1 ? 12 * years : years,
                           years < 1 ? "Month" : "Year", id.starts_with(kPar) ? "Coupon" : "Spot");
    }
    const IdAndLabel* fund = findBy(kNaicFunds, id, &IdAndLabel::id);
    return fund != nullptr ? fund->label : contains(kOtherNaicFunds, id) ? id : "";
}

std::string governmentFundFor(const std::string& corporate) {
    return corporate == "ig_1_5"    ? kOtherNaicFunds[0]
           : corporate == "ig_long" ? kOtherNaicFunds[1]
                                    : "govt_intermediate";
}

std::optional<Mapping> recognizeNaicTable(const TableHead& head) {
    Mapping mapping{.known = Layout::Naic};
    for (const std::string& heading : head.header.cells)
        if (sameName(heading, "Scen") || sameName(heading, "TIME"))
            (sameName(heading, "Scen") ? mapping.scenario : mapping.time) = heading;
        else if (const auto found = findNaicSeries(heading))
            mapping.columns.push_back(
                {heading, found->first, found->second ? Mapping::Kind::Return : Mapping::Kind::Decimal});
        else if (!heading.empty())
            mapping.columns.push_back({heading});
    if (mapping.scenario.empty() || mapping.time.empty() ||
        std::ranges::all_of(mapping.columns, std::ranges::empty, &Mapping::Column::series))
        return std::nullopt;
    // Criteria judge par yields, so a spot rate is kept only where its par yield is missing.
    for (Mapping::Column& column : mapping.columns)
        if (const auto tenor = tenorOf(column.series);
            tenor && column.series.starts_with(kSpot) &&
            contains(mapping.columns, tenorSeries(*tenor), &Mapping::Column::series))
            column.series.clear();
    return mapping;
}

} // namespace plumb
