#include "core/calibrate/frontier.h"

#include "core/calibrate/search_space.h"
#include "core/calibrate/sensitivity.h"
#include "core/calibrate/trust_region.h"
#include "core/criteria/reserve_criteria.h"
#include "core/text/algorithms.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr int kLevels = 9;
constexpr int kRoundsPerLevel = 3;
constexpr int kSearchScenarios = 2000;

/// The full run can hit a diverging path that the search's smaller run did not. This function then tries
/// points ever nearer to `from`, and sets `from` to the point that it accepts.
std::optional<FrontierPoint>
nearestRunnablePoint(std::vector<double> to, std::vector<double>& from,
                     const std::function<FrontierPoint(const std::vector<double>&)>& pointAt) {
    constexpr int kTries = 4;
    for (int tried = 0; tried < kTries; ++tried)
        try {
            FrontierPoint point = pointAt(to);
            from = to;
            return point;
        } catch (const InputError&) {
            std::ranges::transform(to, from, to.begin(),
                                   [](double outer, double inner) { return (outer + inner) / 2; });
        }
    return std::nullopt;
}

void findMostInfluential(Frontier& frontier, const RunRequest& request,
                         const std::function<FrontierPoint(const Values&)>& pointOf) {
    const Values resolved = resolvedParameters(request);
    double largestMove = 0;
    for (const FreeParameter& free : frontier.free) {
        const Parameter parameter = findParameter(resolved, free.key);
        const double step = (parameter.slider.high - parameter.slider.low) / 40;
        const auto pointAt = [&](double move) {
            Values values = request.parameters();
            values[free.key] = std::clamp(std::get<double>(resolved.at(free.key)) + move,
                                          parameter.valid.value().low, parameter.valid.value().high);
            try {
                return pointOf(values);
            } catch (const InputError&) {
                return frontier.present;
            }
        };
        const std::array ends{pointAt(-step), pointAt(step)};
        if (const double moved = std::abs(ends[1].findings[0].value - ends[0].findings[0].value);
            moved > largestMove) {
            largestMove = moved;
            frontier.mostInfluentialKey = free.key;
            frontier.perturbedPoints = ends;
        }
    }
}

} // namespace

std::vector<FreeParameter> mostInfluentialParameters(const RunRequest& request,
                                                     const std::array<FrontierAxis, 2>& axes, Engine& engine,
                                                     const Job& job) {
    RunRequest small = request;
    small.simulation().scenarios = std::min(request.scenarioCount(), kSearchScenarios);
    std::vector<FreeParameter> free;
    for (size_t axis = 0; axis < axes.size(); ++axis) {
        const double done = 0.5 * static_cast<double>(axis);
        const auto ranked =
            computeSensitivities(small, axes.at(axis).aim, engine, job.part(done, done + 0.5)).ranked;
        for (const Sensitivity& each : std::span(ranked).first(std::min<size_t>(ranked.size(), 3)))
            if (!contains(free, each.parameter.key, &FreeParameter::key))
                free.push_back(each.parameter);
    }
    if (free.empty())
        throw InputError(ErrorCode::NoSolution, "",
                         "no parameter moves these criteria from here. Choose others.");
    return free;
}

Frontier traceFrontier(const RunRequest& request, const std::array<FrontierAxis, 2>& axes,
                       std::vector<FreeParameter> free, Engine& engine, const Job& job) {
    const Simulation& simulation = request.simulation();
    RunRequest small = request;
    small.simulation().scenarios = std::min(simulation.scenarios, kSearchScenarios);
    Notices notices;
    const TrialRuns trials(request, {axes[0].aim, axes[1].aim}, {simulation.start}, false, engine, notices,
                           job);
    if (trials.tests().size() < 2)
        throw InputError(ErrorCode::NotApplicable, "", notices.front());
    const auto pointOf = [&](const Values& values, int scenarios) {
        const std::vector<Finding> findings = trials.judge(values, scenarios, simulation.seed, engine, job);
        return FrontierPoint{values, {findings[0], findings[1]}};
    };
    const auto merit = [&](const FrontierPoint& point, size_t axis) {
        return (axes.at(axis).higherIsBetter ? 1 : -1) * point.findings.at(axis).value;
    };

    Frontier frontier{.readsAContract =
                          readsAContract(axes[0].aim.criterion) || readsAContract(axes[1].aim.criterion)};
    frontier.present = pointOf(simulation.parameters, simulation.scenarios);
    if (std::isnan(merit(frontier.present, 0) + merit(frontier.present, 1)))
        throw InputError(ErrorCode::NotApplicable, "",
                         "one of these criteria has no figure for this candidate. Choose another.");
    frontier.free =
        free.empty() ? mostInfluentialParameters(small, axes, engine, job.part(0, 0.2)) : std::move(free);
    frontier.where = {trials.tests()[0].where, trials.tests()[1].where};
    const SearchSpace space(small, frontier.free);
    // Bounds that leave nothing to run are refused here, with their cause.
    pointOf(space.valuesAt(space.origin()), small.scenarioCount());

    findMostInfluential(frontier, request,
                        [&](const Values& values) { return pointOf(values, simulation.scenarios); });

    // Each axis is scaled by the larger of its value and its limit, so that a value of zero has a scale.
    const auto scales = transformed(frontier.present.findings, [](const Finding& finding) {
        const double limit = std::fmax(std::abs(finding.low), std::abs(finding.high));
        return std::fmax(std::fmax(std::abs(finding.value), limit), 0.002);
    });
    const bool isShare = leavesOf(axes[0].aim.criterion.query).front()->statistic->name == "share";
    const double sign = axes[0].higherIsBetter ? 1 : -1;
    const auto fullRunAt = [&](const std::vector<double>& at) {
        return pointOf(space.valuesAt(at), simulation.scenarios);
    };
    std::vector<FrontierPoint> found;
    for (const int direction : {1, -1}) {
        // The levels move outward from the present value, each starting from the solution before.
        std::vector<double> start = space.origin();
        for (int level = direction > 0 ? 0 : 1; level <= kLevels / 2; ++level) {
            const double goal = merit(frontier.present, 0) +
                                direction * level * scales[0] * (isShare ? 0.9 : 0.4) / (kLevels - 1) * 2;
            if (isShare && (sign * goal < 0 || sign * goal > 1))
                break;
            const auto shortfalls = [&](const std::vector<double>& at) -> std::optional<std::vector<double>> {
                try {
                    const FrontierPoint point = pointOf(space.valuesAt(at), small.scenarioCount());
                    const std::vector both{
                        (goal - merit(point, 0)) / scales[0],
                        1 + std::asinh((merit(frontier.present, 1) - merit(point, 1)) / scales[1])};
                    return std::isnan(both[0] + both[1]) ? std::nullopt : std::optional(both);
                } catch (const InputError&) {
                    return std::nullopt;
                }
            };
            if (!shortfalls(start))
                break;
            TrustRegionSearch descent({shortfalls, {{100}, {0.5}}}, space.origin(), start);
            const auto done = static_cast<double>(found.size());
            for (int round = 0; round < kRoundsPerLevel; ++round)
                if (!descent.step([&](double share) {
                        job.report(0.2 + 0.8 * (done + (round + share) / kRoundsPerLevel) / kLevels,
                                   "Tracing the frontier");
                    }))
                    break;
            if (const auto point = nearestRunnablePoint(descent.point(), start, fullRunAt))
                found.push_back(*point);
        }
    }
    std::ranges::stable_sort(
        found, {}, [&](const FrontierPoint& point) { return std::pair(-merit(point, 0), -merit(point, 1)); });
    for (const FrontierPoint& point : found)
        if (frontier.points.empty() || merit(point, 1) > merit(frontier.points.back(), 1))
            frontier.points.push_back(point);
    std::ranges::sort(frontier.points, {},
                      [](const FrontierPoint& point) { return point.findings[0].value; });
    return frontier;
}

} // namespace plumb
