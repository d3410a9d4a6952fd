#include "core/calibrate/free_parameters.h"

#include "core/run/prepared_source.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
Range defaultBounds(const Parameter& parameter, const Values& resolved) {
    const double value = std::get<double>(resolved.at(parameter.key));
    return {std::min(parameter.slider.low, value), std::max(parameter.slider.high, value)};
}

Values resolvedParameters(const RunRequest& request) {
    Notices notices;
    return PreparedSource(request, notices).parameters();
}

std::vector<FreeParameter> movableParameters(const RunRequest& request) {
    std::vector<FreeParameter> free;
    const Values resolved = resolvedParameters(request);
    for (const Parameter& parameter :
         request.isImported() ? std::vector<Parameter>() : selectedParameters(resolved))
        if (parameter.valid && parameter.role == Parameter::Role::Model && applies(parameter, resolved))
            free.push_back({parameter.key, defaultBounds(parameter, resolved)});
    return free;
}

std::vector<FreeParameter> unpublishedParameters(const RunRequest& request) {
    std::vector<FreeParameter> free = movableParameters(request);
    std::erase_if(free, [&](const FreeParameter& each) {
        return findParameter(request.parameters(), each.key).published;
    });
    return free;
}

void checkBounds(const Parameter& parameter, Range bounds) {
    checkValue(parameter, bounds.low);
    checkValue(parameter, bounds.high);
    if (bounds.low >= bounds.high)
        throw InputError(ErrorCode::InvalidRange, parameter.key,
                         "its lower bound must be below its upper one.");
}

std::vector<FreeParameter> parseFreeParameters(const RunRequest& request,
                                               const std::vector<std::string>& texts) {
    const Values resolved = resolvedParameters(request);
    std::vector<FreeParameter> free;
    for (const std::string& text : texts) {
        const std::string key = text.substr(0, text.find('='));
        std::vector<FreeParameter> found = movableParameters(request);
        std::erase_if(found, [&](const FreeParameter& each) { return !matchesWildcard(key, each.key); });
        if (found.empty()) {
            const Parameter parameter = findParameter(resolved, key);
            if (!parameter.valid)
                throw InputError(ErrorCode::WrongType, key,
                                 "it is a choice, and the search moves only numbers. Set it beforehand.",
                                 UserOption::Parameter);
            found.push_back({key, defaultBounds(parameter, resolved)});
        }
        for (FreeParameter& each : found) {
            if (const size_t colon = text.find(':'); key.size() < text.size()) {
                const auto low = parseQuantity(text.substr(key.size() + 1, colon - key.size() - 1));
                const auto high = parseQuantity(colon != std::string::npos ? text.substr(colon + 1) : "");
                if (!low || !high)
                    throw InputError(ErrorCode::InvalidSyntax, key,
                                     "write its bounds as LOW:HIGH, as in rates.tau1=3%:6%.");
                each.bounds = {low->value(), high->value()};
                checkBounds(findParameter(resolved, each.key), each.bounds);
            }
            std::erase_if(free, [&](const FreeParameter& earlier) { return earlier.key == each.key; });
            free.push_back(each);
        }
    }
    return free;
}

} // namespace plumb
