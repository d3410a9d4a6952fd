#include "core/diagnostics/forward_rates.h"

#include "core/models/series.h"
#include "core/scenarios/passes.h"
#include "core/stats/summary.h"
#include "core/text/algorithms.h"

#include <cmath>

namespace plumb {

double forwardParYield(const Spots& spots, int year, int term) {
    const auto price = [&](int months) {
        return months == 0 ? 1 : std::exp(-spots.at(nodeOfMonths(months)) * months / 12);
    };
    double annuity = 0;
    for (int coupon = 1; coupon <= 2 * term; ++coupon)
        annuity += price(12 * year + 6 * coupon) / 2;
    return (price(12 * year) - price(12 * (year + term))) / annuity;
}

std::vector<MeanAndForward> compareWithForwards(const ScenarioSet& set, const Job& job) {
    const Spots spots = bootstrapSpots(set.start);
    std::vector<MeanAndForward> tenors{{k1Y}, {k5Y}, {k10Y}, {k20Y}};
    std::vector<SetTask> work;
    for (MeanAndForward& each : tenors) {
        const auto term = static_cast<int>(kTenorYears.at(each.tenor));
        const int lastMonth = std::min(set.months, 12 * (static_cast<int>(kTenorYears.back()) - term));
        const std::vector<int> months = monthsIn({0, lastMonth}, 12);
        each.forwards =
            transformed(months, [&](int month) { return forwardParYield(spots, month / 12, term); });
        const std::string id = tenorSeries(each.tenor);
        work.push_back({MonthsNeeded({id}, months), [&each, &job, id, months](const ScenarioSet& made) {
                            each.means =
                                transformed(summarizeMonths(*made.paths(id, job), months, job),
                                            [](const Summary& summary) { return summary[Summary::Mean]; });
                        }});
    }
    runTasks(set, std::move(work), job);
    return tenors;
}

} // namespace plumb
