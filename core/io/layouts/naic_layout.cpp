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

/// Returns the series that a heading feeds. A fund's Price and Income each feed the fund's total return and,
/// for the NAIC's own funds, a series of their own. An unknown fund's name serves as its id.
std::vector<Mapping::Column> findNaicSeries(const std::string& heading) {
    static const std::map<std::string, std::string> yields = [] {
        std::map<std::string, std::string> byName;
        for (const char* kind : {kPar, kSpot})
            for (const int months : kNaicTenorMonths)
                byName[normalizedName(naicName(yieldSeries(months, kind)))] = yieldSeries(months, kind);
        return byName;
    }();
    if (const auto yield = yields.find(normalizedName(heading)); yield != yields.end())
        return {{heading, yield->second}};
    const std::vector<std::string> groups = matchGroups(heading, "(.+?) *(price|income)");
    if (groups.empty())
        return {{heading}};
    const IdAndLabel* fund =
        findIf(kNaicFunds, [&](const IdAndLabel& each) { return sameName(each.label, groups[1]); });
    if (fund == nullptr)
        return {{heading, groups[1], Mapping::Kind::Return}};
    const char* const part = sameName(groups[2], "price") ? kPriceReturn : kIncomeReturn;
    return {{heading, fund->id, Mapping::Kind::Return},
            {heading, returnPartSeries(part, fund->id), Mapping::Kind::Return}};
}

} // namespace

std::string naicName(const std::string& id) {
    if (const auto months = yieldMonths(id))
        return fmt::format("US Treasury {} {} Yield - {}", *months < 12 ? *months : *months / 12,
                           *months < 12 ? "Month" : "Year", id.starts_with(kPar) ? "Coupon" : "Spot");
    for (const IdAndLabel& fund : kNaicFunds)
        for (const auto& [part, noun] : {std::pair(kPriceReturn, "Price"), {kIncomeReturn, "Income"}})
            if (id == fund.id)
                return fund.label;
            else if (id == returnPartSeries(part, fund.id))
                return fmt::format("{} {}", fund.label, noun);
    return "";
}

std::string governmentFundFor(const std::string& corporate) {
    return corporate == "ig_1_5"    ? "Short Govt Bonds"
           : corporate == "ig_long" ? "Long Govt Bonds"
                                    : "govt_intermediate";
}

std::optional<Mapping> recognizeNaicTable(const TableHead& head) {
    Mapping mapping{.known = Layout::Naic};
    for (const std::string& heading : head.header.cells)
        if (sameName(heading, "Scen") || sameName(heading, "TIME"))
            (sameName(heading, "Scen") ? mapping.scenario : mapping.time) = heading;
        else if (!heading.empty())
            std::ranges::move(findNaicSeries(heading), std::back_inserter(mapping.columns));
    if (mapping.scenario.empty() || mapping.time.empty() ||
        std::ranges::all_of(mapping.columns, std::ranges::empty, &Mapping::Column::series))
        return std::nullopt;
    return mapping;
}

} // namespace plumb
