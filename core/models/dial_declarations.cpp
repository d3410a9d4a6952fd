#include "core/models/dial_declarations.h"

#include "core/models/model.h"
#include "core/text/algorithms.h"

#include <cmath>

namespace plumb {

// clang-format off
Parameter longRunMedianDial() {
    return {.key = "rates.long_run_median", .label = "Long-run median 20Y", .group = "Rates", .unit = Unit::Percent,
            .valid = Range{0.005, 0.15}, .slider = {0.025, 0.07},
            .help = "The median 20Y yield once the start has been forgotten."};
}

Parameter longRunSlopeDial() {
    return {.key = "rates.long_run_slope", .label = "Long-run slope", .group = "Rates", .unit = Unit::Percent,
            .valid = Range{-0.02, 0.05}, .slider = {0.005, 0.025},
            .help = "The long-run median 20Y yield, less the long-run median 1Y."};
}

Parameter halfLifeDial() {
    return {.key = "rates.half_life", .label = "Half-life of the 20Y", .group = "Rates", .unit = Unit::Years,
            .valid = Range{0.5, 60}, .slider = {5, 25},
            .help = "How long an unusually high or low 20Y yield takes, on average, to come half the way back."};
}

Parameter rateVolatilityDial() {
    return {.key = "rates.volatility", .label = "Volatility of the 20Y", .group = "Rates", .unit = Unit::BasisPoints,
            .valid = Range{0.0005, 0.04}, .slider = {0.003, 0.013},
            .help = "The annualised deviation of the 20Y yield's monthly changes while it is at 5%."};
}

Parameter meanReturnDial() {
    return {.key = "equity.mean_return", .label = "Mean return", .group = "US equity", .unit = Unit::Percent,
            .valid = Range{-0.1, 0.3}, .slider = {0.04, 0.12},
            .help = "The long-run mean of a year's total return, before any link to rates."};
}

Parameter equityVolatilityDial() {
    return {.key = "equity.volatility", .label = "Volatility", .group = "US equity", .unit = Unit::Percent,
            .valid = Range{0.02, 0.6}, .slider = {0.1, 0.25},
            .help = "The long-run annualised deviation of monthly log returns."};
}
// clang-format on

std::vector<Parameter> allDialDeclarations() {
    std::vector<Parameter> all;
    for (const Model& model : allModels())
        for (const Dial& dial : model.dials)
            if (!contains(all, dial.declaration.key, &Parameter::key))
                all.push_back(dial.declaration);
    return all;
}

double numberAt(const Values& values, const std::string& key) {
    return std::get<double>(values.at(key));
}

void scaleByExp(Values& values, const std::string& key, double step) {
    values[key] = numberAt(values, key) * std::exp(step);
}

} // namespace plumb
