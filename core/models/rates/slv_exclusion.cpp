#include "core/models/rates/slv_exclusion.h"

#include "core/models/series.h"

#include <cmath>

namespace plumb {

std::vector<GivenScenario> workbookExclusionScenarios(const Values& values, int months) {
    constexpr std::array medians{0.0754, 0.0774, 0.0792, 0.0818};
    const double correlation = std::get<double>(values.at("rates.rho12"));
    std::vector<GivenScenario> all;
    for (int scenario = 1; scenario <= kExclusionScenarios; ++scenario) {
        GivenScenario& chosen = all.emplace_back();
        chosen.shocks["rates.long"] =
            buildPath(months, 0, [&](int month, double) { return longRateShock(scenario, month); });
        chosen.shocks["rates.spread"] = buildPath(months, 0, [&](int month, double) {
            return correlation * longRateShock(scenario, month) +
                   std::sqrt(1 - correlation * correlation) * spreadShock(scenario, month);
        });
        for (size_t index = 0; index < kEquityIndices.size(); ++index) {
            const double growth = std::pow(1 + medians.at(index), 1.0 / 12);
            chosen.equity[seriesId("equity", kEquityIndices.at(index))] =
                buildPath(months, 1, [&](int month, double before) {
                    return before * (growth + equityShock(scenario, month) * equityShockScale(index));
                });
        }
    }
    return all;
}

ExclusionShocks slvExclusionShocks(const Values& values, int months, ExclusionSimulator&) {
    return {workbookExclusionScenarios(values, months),
            "The candidate's rate model on the shocks of the Academy's workbook. Equity leaves its model for "
            "the workbook's fixed medians and volatilities. Volatility, bond funds and credit get no shock. "
            "The shocks were read from the workbook, and have not been checked against its output."};
}

} // namespace plumb
