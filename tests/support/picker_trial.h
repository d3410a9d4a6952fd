#pragma once

#include "core/run/engine.h"
#include "core/run/subset_evidence.h"
#include "tests/support/contracts.h"
#include "tests/support/requests.h"

#include <string>
#include <vector>

namespace plumb {

/// Contracts that had no part in the making of the balanced picker.
inline std::vector<Contract> unseenContracts() {
    std::vector contracts{
        contractWith("glwb", {{"age", 72.0}, {"withdrawal", 0.065}, {"fund_share", 0.9}}),
        presetContract("deferred-annuity"),
        presetContract("cash-flows"),
        contractWith("glwb", {{"age", 60.0}, {"account_to_guarantee", 0.8}, {"fund_share", 1.0}}),
        contractWith("deferred-annuity", {{"minimum_rate", 0.01}, {"ladder", 15.0}, {"years", 20.0}}),
        contractWith("gmdb", {{"age", 75.0}, {"roll_up", 0.03}})};
    contracts[0].name = "glwb, international";
    contracts[0].fund = "equity_intl";
    contracts[3].name = "glwb, in the money";
    contracts[3].fund = "balanced";
    contracts[4].name = "annuity, long bonds";
    contracts[5].name = "gmdb, small cap";
    contracts[5].fund = "equity_small";
    return contracts;
}

struct TrialError {
    std::string contract;
    MeasureKind measure;
    double error;
};

/// Those of one picker in CTE 70 and CTE 98 of the unseen contracts.
inline std::vector<TrialError> trialErrors(RunRequest request, int size, Picker picker, Engine& engine) {
    request.contracts = unseenContracts();
    const std::vector<Valuation> whole = engine.valuer().valueAll(request, engine.scenarios(request), {});
    request.pick(size);
    request.picker = picker;
    const std::vector<Valuation> picked = engine.valuer().valueAll(request, engine.scenarios(request), {});
    std::vector<TrialError> errors;
    for (size_t place = 0; place < whole.size(); ++place)
        for (const MeasureKind measure : {MeasureKind::Cte70, MeasureKind::Cte98})
            errors.push_back({whole[place].reserve.name, measure,
                              (picked[place].reserve.measure(measure).value -
                               whole[place].reserve.measure(measure).value) /
                                  errorScale(*whole[place].figures, measure)});
    return errors;
}

} // namespace plumb
