#include "core/calibrate/dials.h"

#include "core/calibrate/free_parameters.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// The tolerance is a fraction of the slider's range, and is far below the precision that a dial shows.
constexpr double kDialTolerance = 1e-7;

const Model& ownerOf(const Dial& dial) {
    return *std::ranges::find_if(allModels(), [&](const Model& model) {
        return std::ranges::any_of(model.dials, [&](const Dial& each) { return &each == &dial; });
    });
}

/// Returns the request with one model's parameters reset to the calibration's values.
RunRequest withPresetOf(const Model& model, RunRequest request) {
    for (const Parameter& parameter : model.parameters)
        request.simulation().parameters[parameter.key] =
            presetValueOf(parameter, request.calibration().values);
    return request;
}

/// One model's dials, and the target value of each.
struct Goal {
    const std::vector<Dial>& dials;
    std::vector<double> wanted;

    std::vector<double> misses(const Values& values) const {
        std::vector<double> misses;
        for (size_t i = 0; i < dials.size(); ++i) {
            const Range& slider = dials[i].declaration.slider;
            misses.push_back((wanted[i] - dials[i].read(values)) / (slider.high - slider.low));
        }
        return misses;
    }
};

double euclideanNorm(const std::vector<double>& misses) {
    double squares = 0;
    for (const double miss : misses)
        squares += miss * miss;
    return std::sqrt(squares);
}

/// Returns the adjustment of each dial that would eliminate the misses if the dials were linear.
std::vector<double> newtonStep(const Goal& goal, const Values& values, const std::vector<double>& misses) {
    constexpr double nudge = 1e-4;
    Matrix slopes(misses.size());
    for (const Dial& dial : goal.dials) {
        Values nudged = values;
        dial.adjust(nudged, nudge);
        const std::vector<double> newMisses = goal.misses(nudged);
        for (size_t i = 0; i < misses.size(); ++i)
            slopes[i].push_back((misses[i] - newMisses[i]) / nudge);
    }
    return solveLinear(slopes, misses);
}

std::optional<Values> solve(const Goal& goal, Values values) {
    std::vector<double> misses = goal.misses(values);
    for (int round = 0; round < 40 && euclideanNorm(misses) > kDialTolerance; ++round) {
        const std::vector<double> steps = newtonStep(goal, values, misses);
        bool gained = false;
        // A whole step from far away can overshoot.
        for (int halvings = 0; halvings < 8 && !gained; ++halvings) {
            const double share = std::ldexp(std::min(1.0, 1 / euclideanNorm(steps)), -halvings);
            Values tried = values;
            for (size_t i = 0; i < steps.size(); ++i)
                goal.dials[i].adjust(tried, share * steps[i]);
            const std::vector<double> newMisses = goal.misses(tried);
            gained = euclideanNorm(newMisses) < euclideanNorm(misses);
            if (gained) {
                values = std::move(tried);
                misses = newMisses;
            }
        }
        if (!gained)
            return std::nullopt;
    }
    return euclideanNorm(misses) <= kDialTolerance ? std::optional(std::move(values)) : std::nullopt;
}

bool agree(const Value& first, const Value& second, double share) {
    const auto* const a = std::get_if<double>(&first);
    const auto* const b = std::get_if<double>(&second);
    return a != nullptr && b != nullptr ? std::abs(*a - *b) <= share * std::abs(*b) : first == second;
}

/// Restores the preset's exact values and formulas if the model's parameters have come back close to them.
void snapToPreset(RunRequest& request, const Model& model) {
    const RunRequest preset = withPresetOf(model, request);
    Values presetValues;
    try {
        presetValues = resolvedParameters(preset);
    } catch (const InputError&) {
        return;
    }
    const Values values = resolvedParameters(request);
    if (std::ranges::all_of(model.parameters, [&](const Parameter& parameter) {
            return agree(values.at(parameter.key), presetValues.at(parameter.key), 5e-4);
        }))
        request = preset;
}

} // namespace

std::vector<const Dial*> dialsOf(const Values& values) {
    std::vector<const Dial*> dials;
    if (!values.empty())
        for (const Model* model : selectedModels(values))
            for (const Dial& dial : model->dials)
                dials.push_back(&dial);
    return dials;
}

const Dial& findDial(const Values& values, const std::string& key) {
    std::vector<std::string> keys;
    for (const Dial* dial : dialsOf(values)) {
        if (dial->declaration.key == key)
            return *dial;
        keys.push_back(dial->declaration.key);
    }
    throw InputError(ErrorCode::UnknownName, key,
                     "these models have no such dial. " + suggestName(key, keys));
}

double readDial(const Values& resolved, const std::string& key) {
    for (const Dial* dial : dialsOf(resolved))
        if (dial->declaration.key == key)
            return dial->read(resolved);
    return kUndefined;
}

double readPresetDial(const RunRequest& request, const Dial& dial) {
    try {
        return dial.read(resolvedParameters(withPresetOf(ownerOf(dial), request)));
    } catch (const InputError&) {
        // The preset cannot run from this start.
        return kUndefined;
    }
}

void turnDial(RunRequest& request, const Dial& dial, double value) {
    const Parameter& shown = dial.declaration;
    checkValue(shown, value);
    const Model& model = ownerOf(dial);
    const Values before = resolvedParameters(request);
    if (std::isnan(dial.read(before)))
        throw InputError(ErrorCode::InvalidModel, shown.key,
                         "with these parameters the model never settles, so it has no long run to "
                         "set. Give it a speed of reversion above zero.");
    const auto target = [&](const Dial& each) { return &each == &dial ? value : each.read(before); };
    const std::optional<Values> solved = solve({model.dials, transformed(model.dials, target)}, before);
    const auto refusal = [&] {
        return InputError(
            ErrorCode::NoSolution, shown.key,
            fmt::format("the model cannot give {} while its other dials stay as they "
                        "are. Try a value nearer {}, or move another dial first.",
                        formatValue(value, shown.unit),
                        formatFixed(dial.read(before), shown.unit, defaultDecimals(shown.unit))));
    };
    if (!solved)
        throw refusal();

    RunRequest turned = request;
    try {
        for (const Parameter& parameter : model.parameters) {
            const Value& found = solved->at(parameter.key);
            // A formula stays unless the dial needs it moved by something that would show.
            const bool isFormula = request.parameters().at(parameter.key) != before.at(parameter.key);
            if (!agree(found, before.at(parameter.key), isFormula ? 1e-3 : 1e-6))
                setValue(turned.simulation().parameters, parameter.key,
                         roundToDigits(std::get<double>(found), kParameterDigits));
        }
        snapToPreset(turned, model);
    } catch (const InputError&) {
        throw refusal();
    }
    request = std::move(turned);
}

void turnDial(RunRequest& request, const std::string& setting) {
    const size_t equals = setting.find('=');
    if (equals == std::string::npos)
        throw InputError(ErrorCode::InvalidSyntax, "dial",
                         inQuotes(setting) + " is not a setting. Write KEY=VALUE, as in "
                                             "rates.long_run_median=4.5%.");
    const Dial& dial =
        findDial(request.parameters(), std::string(trimmed(std::string_view(setting).substr(0, equals))));
    turnDial(request, dial, std::get<double>(parseValue(dial.declaration, setting.substr(equals + 1))));
}

} // namespace plumb
