#include "core/io/layouts/excess_returns.h"

#include "core/io/layouts/scenario_layouts.h"
#include "core/stats/derivations.h"
#include "core/stats/derived_samples.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

PathsPtr pathsIn(const ImportedSet& imported, const std::string& id) {
    return imported.has(id) ? imported.paths(id).load() : nullptr;
}

/// Returns null if the files lack the fund.
StepReturns fundReturns(const ImportedSet& imported, const std::string& id) {
    PathsPtr wealth = pathsIn(imported, id);
    return wealth ? stepReturnsOf(std::move(wealth), imported.step) : nullptr;
}

/// Returns null unless the files hold monthly yields for the tenors that the bond needs.
StepReturns treasuryReturns(const ImportedSet& imported, double years) {
    std::map<std::string, PathsPtr> yields;
    for (const std::string& id : RolledBond::reads(years)) {
        yields[id] = pathsIn(imported, id);
        if (!yields[id] || imported.step != 1)
            return nullptr;
    }
    return [returns = gather(bondReturns(RolledBond(years, yields), yields, {1, imported.months})),
            scenarios = imported.numbers.size()](int month, size_t scenario) {
        return double{returns[static_cast<size_t>(month - 1) * scenarios + scenario]};
    };
}

// In a Plumbline export of the Academy's bond funds, the short government fund is a rolled 3-year bond
// to the last digit, and the intermediate one is the Academy's own, which earns less than a Treasury.
bool isPlumblineExportOfAcademyFunds(const ImportedSet& imported) {
    const StepReturns fund = fundReturns(imported, governmentFundFor("ig_1_5"));
    const StepReturns bond = fund && pathsIn(imported, "fixed") ? treasuryReturns(imported, 3) : nullptr;
    return bond && std::ranges::all_of(monthsIn({1, imported.months}), [&](int month) {
               return std::abs(fund(month, 0) - bond(month, 0)) < 1e-6;
           });
}

StoredPaths excessOver(const StepReturns& fund, const StepReturns& treasury, const ImportedSet& imported) {
    Paths excess(static_cast<int>(imported.numbers.size()), imported.months);
    accumulateExcess(fund, treasury, imported.step, excess, {});
    return StoredPaths(share(std::move(excess)), imported.step);
}

} // namespace

TreasuryYears nonstandardTreasuries(const ScenarioSet& set) {
    TreasuryYears leftOut;
    for (const auto& [fund, years] : set.model.treasuryYears) {
        const std::string government = governmentFundFor(fund);
        const IdAndLabel& first = *std::ranges::find(
            kCreditFunds, government, [](const IdAndLabel& each) { return governmentFundFor(each.id); });
        if (set.has(government) || set.model.treasuryYears.at(first.id) != years)
            leftOut[fund] = years;
    }
    return leftOut;
}

void addExcessReturns(ImportedSet& imported, TreasuryYears stated) {
    if (stated.empty() && isPlumblineExportOfAcademyFunds(imported)) {
        stated = {{"ig_5_10", 7}, {"hy", 7}};
        imported.notices.emplace_back("This is Plumbline's export of the Academy's bond funds, whose Int "
                                      "Govt Bonds is not the Treasury that excess returns are over. No "
                                      "manifest gives that Treasury's maturity, so the usual one was taken.");
    }
    std::vector<std::string> taken;
    for (const IdAndLabel& fund : kCreditFunds) {
        const StepReturns total = fundReturns(imported, fund.id);
        if (!total || pathsIn(imported, seriesId("excess", fund)))
            continue;
        const std::string government = governmentFundFor(fund.id);
        const auto years = stated.find(fund.id);
        const bool isStated = years != stated.end();
        const std::string name =
            isStated ? fmt::format("a {}-year Treasury", years->second) : naicName(government);
        if (const StepReturns treasury =
                isStated ? treasuryReturns(imported, years->second) : fundReturns(imported, government)) {
            imported.add(seriesId("excess", fund), excessOver(total, treasury, imported));
            taken.push_back(fmt::format("{} against {}", fund.label, name));
        } else if (isStated) {
            addNotice(imported.notices,
                      "{} has no excess return: it is over {}, whose return takes monthly yields.",
                      fund.label, name);
        }
    }
    if (!taken.empty())
        imported.notices.push_back("Excess returns are taken for " + joinList(taken, "and") + '.');
}

} // namespace plumb
