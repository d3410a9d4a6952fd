#include "core/contracts/kinds.h"

#include "core/contracts/bond_ladder.h"
#include "core/scenarios/simulation.h"

namespace plumb {

Parameter ageParameter(double initial, const std::string& group) {
    return {.key = "age",
            .label = "Age",
            .group = group,
            .initial = initial,
            .valid = Range{20, 94},
            .slider = {45, 85},
            .help = "The policyholder's age today.",
            .whole = true};
}

Parameter yearsParameter(const std::string& help, const std::string& group) {
    return {.key = "years",
            .label = "Years projected",
            .group = group,
            .initial = 30.0,
            .valid = Range{1, kMaxYears},
            .slider = {5, 30},
            .help = help,
            .whole = true};
}

Parameter mortalityMultipleParameter(const std::string& group) {
    return rateParameter("mortality_multiple", "Mortality multiple", group, 1, 2, 10,
                         "Multiplies every rate of the mortality table.");
}

Parameter ladderParameter(double initial) {
    return {.key = "ladder",
            .label = "Longest bond",
            .group = "Bonds",
            .unit = Unit::Years,
            .initial = initial,
            .valid = Range{1, kMaxBondYears},
            .slider = {1, kMaxBondYears},
            .help = "The assets start in equal parts at each maturity up to this one, at which spare cash is "
                    "invested.",
            .whole = true};
}

Parameter netSpreadParameter() {
    Parameter spread = rateParameter(
        "net_spread", "Net spread", "Bonds", 0.008, 0.02, 0.1,
        "What assets earn over Treasuries, after defaults and expenses. Borrowing costs the same.");
    spread.unit = Unit::BasisPoints;
    return spread;
}

Parameter rateParameter(std::string key, std::string label, std::string group, double initial,
                        double sliderEnd, double highest, std::string help) {
    return {.key = std::move(key),
            .label = std::move(label),
            .group = std::move(group),
            .unit = Unit::Percent,
            .initial = initial,
            .valid = Range{0, highest},
            .slider = {0, sliderEnd},
            .help = std::move(help)};
}

} // namespace plumb
