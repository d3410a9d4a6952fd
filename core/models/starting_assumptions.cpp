#include "core/models/starting_assumptions.h"

#include "core/models/model.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <array>

namespace plumb {

std::vector<Parameter> startingAssumptionsOf(const Values& values) {
    std::vector<Parameter> parameters =
        values.empty() ? std::vector<Parameter>() : selectedParameters(values);
    std::erase_if(parameters, [&](const Parameter& parameter) {
        return parameter.role != Parameter::Role::StartingCondition || !applies(parameter, values);
    });
    return parameters;
}

std::string describeStartingAssumptions(const Values& values) {
    struct Headline {
        const char* key;
        const char* name;
        Unit unit;
        int decimals;
    };
    constexpr std::array kHeadlines{
        Headline{"rates.initial_volatility", "monthly long-rate volatility", Unit::Percent, 2},
        Headline{"equity.us.initial_volatility", "US equity volatility", Unit::Percent, 1},
        Headline{"credit.ig_5_10.initial_spread", "IG 5-10 spread", Unit::BasisPoints, 0},
        Headline{"credit.hy.initial_spread", "high yield spread", Unit::BasisPoints, 0}};
    std::vector<std::string> parts;
    for (const Headline& headline : kHeadlines)
        if (const auto value = values.find(headline.key); value != values.end())
            parts.push_back(
                fmt::format("{} {}", headline.name,
                            formatFixed(std::get<double>(value->second), headline.unit, headline.decimals)));
    if (parts.empty())
        return {};
    return fmt::format("These starting conditions are assumptions and do not change with the start date: {}.",
                       joinList(parts, "and"));
}

} // namespace plumb
