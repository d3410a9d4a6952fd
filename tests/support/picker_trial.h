// Measures the errors of subset pickers on random contracts, for a test and a benchmark.
#pragma once

#include "core/run/engine.h"
#include "core/run/subset_evidence.h"
#include "tests/support/requests.h"

#include <cmath>
#include <random>
#include <string>
#include <vector>

namespace plumb {

/// Returns two contracts of each kind, each with a random fund and random terms near its preset's. The
/// balanced picker was tuned on seeds under 100, so use higher ones.
inline std::vector<Contract> drawRandomContracts(std::int64_t seed) {
    const std::vector<std::string> funds{"equity_us", "equity_us", "balanced", "equity_intl", "equity_small"};
    std::mt19937_64 random(static_cast<std::uint64_t>(seed));
    std::vector<Contract> contracts;
    for (const char* suffix : {" 1", " 2"})
        for (Contract contract : presetContracts()) {
            contract.name += suffix;
            // Each goes up to a third of the way to an end of its slider.
            for (const Parameter& parameter : contract.kind().parameters) {
                const double reach = (static_cast<double>(random() % 2001) - 1000) / 3000;
                if (auto* value = std::get_if<double>(&contract.values.at(parameter.key))) {
                    *value = std::lerp(*value, reach < 0 ? parameter.slider.low : parameter.slider.high,
                                       std::abs(reach));
                    *value = parameter.whole ? std::round(*value) : *value;
                    *value = parameter.key.ends_with(".years") ? std::min(*value, 30.0) : *value;
                }
            }
            if (!contract.fund.empty())
                contract.fund = funds[random() % funds.size()];
            contracts.push_back(contract);
        }
    return contracts;
}

struct PickerError {
    std::string contract;
    MeasureKind measure;
    double error;
    /// Is true if CTE 70 is at most a tenth of CTE 98, so that the cost lies in very few scenarios.
    bool isRare;
};

/// Returns the picker's relative errors in CTE 70 and CTE 98 for the contracts drawn with the request's seed.
inline std::vector<PickerError> measurePickerErrors(RunRequest request, int size, Picker picker,
                                                    Engine& engine) {
    request.contracts = drawRandomContracts(request.simulation().seed);
    const std::vector<Valuation> whole = engine.valuer().valueAll(request, engine.scenarios(request), {});
    request.subset = Subset{size, picker};
    const std::vector<Valuation> picked = engine.valuer().valueAll(request, engine.scenarios(request), {});
    std::vector<PickerError> errors;
    for (size_t place = 0; place < whole.size(); ++place) {
        const Reserve& reserve = whole[place].reserve;
        const bool isRare =
            reserve.measure(MeasureKind::Cte70).value <= reserve.measure(MeasureKind::Cte98).value / 10;
        for (const MeasureKind measure : {MeasureKind::Cte70, MeasureKind::Cte98})
            errors.push_back(
                {reserve.base, measure,
                 (picked[place].reserve.measure(measure).value - reserve.measure(measure).value) /
                     std::max(1e-9, errorScale(*whole[place].values, measure)),
                 isRare});
    }
    return errors;
}

} // namespace plumb
