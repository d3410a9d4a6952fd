#include "core/studies/page_needs.h"

#include "core/models/series.h"
#include "core/run/exclusion_scenarios.h"

#include <algorithm>
#include <string>

namespace plumb {

bool meets(PageNeeds needs, const RunResult& result, size_t others) {
    const RunRequest& request = result.request;
    const auto has = [&](const std::string& id) { return std::ranges::count(result.series, id) > 0; };
    const auto hasCurve = [&] { return std::ranges::all_of(allTenorSeries(), has); };
    switch (needs) {
    case PageNeeds::Nothing:
        return true;
    case PageNeeds::Model:
        return !request.imported;
    case PageNeeds::ModelAndAims:
        return !request.imported && (!request.packs.empty() || !request.contracts.empty());
    case PageNeeds::Peer:
        return others > 0;
    case PageNeeds::PeerAndReserves:
        return others > 0 && !result.reserves.empty();
    case PageNeeds::TwoSeries:
        return result.series.size() > 1;
    case PageNeeds::TwentyYears:
        return !request.imported || (request.simulation.months >= 240 &&
                                     (has("equity_us") || (has(tenorSeries(kLong)) && result.step == 1)));
    case PageNeeds::Rates:
        return std::ranges::any_of(allTenorSeries(), has);
    case PageNeeds::WholeCurve:
        return hasCurve();
    case PageNeeds::WholeMonthlyCurve:
        return hasCurve() && result.step == 1;
    case PageNeeds::SteadyState:
        return hasCurve() && (!request.imported || request.simulation.months >= 12 * kMostYears);
    case PageNeeds::Funds:
        return std::ranges::any_of(result.series,
                                   [](const std::string& id) { return seriesInfo(id).wealth; });
    case PageNeeds::MonthlyEquity:
        return has("equity_us") && result.step == 1;
    case PageNeeds::MonthlyEquityAndRates:
        return has("equity_us") && has(tenorSeries(kLong)) && result.step == 1;
    case PageNeeds::Spreads:
        return std::ranges::any_of(seriesOf("spread", kCreditFunds), has);
    case PageNeeds::MonthlyExcessReturns:
        return std::ranges::any_of(seriesOf("excess", kCreditFunds), has) && result.step == 1;
    case PageNeeds::CreditModel:
        return !request.imported && has("spread_hy");
    case PageNeeds::Migration:
        return has(kModulator);
    case PageNeeds::Reserves:
        return !request.contracts.empty() || !request.blocks.empty();
    case PageNeeds::ValuedReserves:
        return std::ranges::any_of(result.reserves, &Reserve::isValued);
    case PageNeeds::Contracts:
        return std::ranges::any_of(result.reserves, [](const Reserve& reserve) {
            return reserve.isValued() && !reserve.base.empty();
        });
    case PageNeeds::ExclusionRatio:
        break;
    }
    return std::ranges::any_of(request.contracts,
                               [](const Contract& contract) { return contract.kind().hasVm20Reserves; }) &&
           hasExclusionScenarios(request);
}

} // namespace plumb
