#include "core/calibrate/sensitivity.h"

#include <algorithm>

namespace plumb {

Sensitivities computeSensitivities(const RunRequest& request, const Aim& aim, Engine& engine,
                                   const Job& job) {
    const Simulation& simulation = request.simulation();
    Notices notices;
    const TrialRuns trials(request, {aim}, {simulation.start}, false, engine, notices, job);
    const auto findingWith = [&](const Values& values) {
        return trials.judge(values, simulation.scenarios, simulation.seed, engine, job).front();
    };
    Sensitivities all{findingWith(simulation.parameters), trials.tests().front().where};

    const Values resolved = resolvedParameters(request);
    const std::vector<FreeParameter> movable = movableParameters(request);
    for (const FreeParameter& free : movable) {
        job.report(static_cast<double>(&free - movable.data()) / static_cast<double>(movable.size()),
                   "Trying " + free.key);
        const Parameter parameter = findParameter(resolved, free.key);
        const double value = std::get<double>(resolved.at(free.key)),
                     move = (parameter.slider.high - parameter.slider.low) / 20;
        const Range tried{
            std::max(roundToDigits(value - move, kParameterDigits), parameter.valid.value().low),
            std::min(roundToDigits(value + move, kParameterDigits), parameter.valid.value().high)};
        const auto changeAt = [&](double moved) {
            Values values = simulation.parameters;
            values[free.key] = moved;
            try {
                return findingWith(values).value - all.present.value;
            } catch (const InputError&) {
                return kUndefined;
            }
        };
        if (const Sensitivity sensitivity{free, tried, changeAt(tried.low), changeAt(tried.high)};
            sensitivity.size() > 0)
            all.ranked.push_back(sensitivity);
    }
    std::ranges::stable_sort(all.ranked, std::greater<>(), &Sensitivity::size);
    return all;
}

} // namespace plumb
