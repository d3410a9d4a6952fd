#include "core/calibrate/search.h"

#include "core/calibrate/criteria_objective.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

// The search's run and a later one both have errors, so this is 2.5 standard errors of their difference.
constexpr double kCushion = 3.5;

double cosine(const Matrix& slopes, size_t first, size_t second) {
    double both = 0, firstSquared = 0, secondSquared = 0;
    for (const std::vector<double>& slope : slopes) {
        both += slope[first] * slope[second];
        firstSquared += slope[first] * slope[first];
        secondSquared += slope[second] * slope[second];
    }
    return both != 0 ? both / std::sqrt(firstSquared * secondSquared) : 0;
}

/// Returns, for each miss, the criteria at or past their limits whose gradients most oppose that of the miss.
std::vector<SearchOutcome::Conflict> findConflicts(const SearchOutcome& outcome,
                                                   const TrustRegionSearch& descent) {
    const std::vector<double>& shortfalls = descent.shortfalls();
    const auto nameOf = [&](size_t shortfall) {
        const Finding& finding = outcome.aims[shortfall / 2].after;
        return finding.pack + ':' + finding.id;
    };
    std::vector<SearchOutcome::Conflict> conflicts;
    for (size_t test = 0; test < outcome.aims.size(); ++test) {
        const Finding& finding = outcome.aims[test].after;
        const size_t missed = 2 * test + (finding.value <= finding.low ? 0 : 1);
        if (finding.verdict != Verdict::Fail ||
            contains(conflicts, nameOf(missed), &SearchOutcome::Conflict::missed))
            continue;
        std::multimap<double, std::string> opposed;
        for (size_t other = 0; other < shortfalls.size(); ++other)
            if (const double agreement = cosine(descent.slopes(), missed, other);
                other / 2 != test && shortfalls[other] > -0.3 && agreement < -0.3)
                opposed.emplace(agreement, nameOf(other));
        SearchOutcome::Conflict& conflict = conflicts.emplace_back(SearchOutcome::Conflict{nameOf(missed)});
        for (const auto& entry : opposed)
            if (conflict.opposed.size() < 3 && !contains(conflict.opposed, entry.second))
                conflict.opposed.push_back(entry.second);
    }
    return conflicts;
}

/// A global search slows with every axis, so this function leaves out the parameters that move no test, and
/// the sections that move no test with a shortfall.
std::vector<FreeParameter> searchableParameters(const RunRequest& request, const TrialRuns& trials,
                                                const ScenarioDraw& draw, Engine& engine, const Job& job) {
    std::vector<FreeParameter> free = unpublishedParameters(request);
    const CriteriaObjective objective(SearchSpace(request, free, SearchSpace::Axes::Parameters), trials, draw,
                                      kCushion, engine, job);
    const SearchPoint& origin = objective.space().origin();
    const ScenarioDraw probe{std::min(draw.scenarios, 500), draw.seed};
    const std::vector<double> full = objective.shortfallsAt(origin, draw, engine).value();
    const std::vector<double> here = objective.shortfallsAt(origin, probe, engine).value();
    const auto sectionOf = [](const std::string& key) { return key.substr(0, key.find('.')); };
    std::set<std::string> influential, sections;
    for (size_t axis = 0; axis < origin.size(); ++axis) {
        const std::string& key = objective.space().keyOf(axis);
        job.report(0, "Trying " + key);
        for (const double step : {0.1, -0.1}) {
            SearchPoint moved = origin;
            moved[axis] += step;
            const auto there = objective.shortfallsAt(moved, probe, engine);
            if (!there || *there == here)
                continue;
            influential.insert(key);
            for (size_t i = 0; i < here.size(); ++i)
                if (full[i] > 0 && (*there)[i] != here[i])
                    sections.insert(sectionOf(key));
        }
    }
    std::erase_if(free, [&](const FreeParameter& each) {
        return !influential.contains(each.key) || !sections.contains(sectionOf(each.key));
    });
    return free;
}

void descend(TrustRegionSearch& descent, const CriteriaSearch& search, const Job& job) {
    struct StoppedEarly : std::exception {};
    try {
        for (int round = 0; round < search.rounds; ++round) {
            const auto shortOf =
                std::ranges::count_if(descent.shortfalls(), [](double shortfall) { return shortfall > 0.1; });
            const std::string stage = fmt::format("Round {}: {} of {} tests still short", round + 1, shortOf,
                                                  descent.shortfalls().size() / 2);
            const auto tick = [&](double share) {
                if (search.stopEarly.stop_requested())
                    throw StoppedEarly();
                job.report((round + share) / search.rounds, stage);
            };
            if (!descent.step(tick))
                break;
        }
    } catch (const StoppedEarly&) { // The descent keeps its best point.
    }
}

} // namespace

std::int64_t offsetSeed(std::int64_t seed, int millions) {
    return (seed + std::int64_t{1'000'000} * millions) % (kMaxSeed + 1);
}

int SearchOutcome::missed(bool required) const {
    return static_cast<int>(std::ranges::count_if(aims, [&](const AimOutcome& aim) {
        return aim.required == required && aim.after.verdict != Verdict::Pass;
    }));
}

SearchOutcome calibrate(const CriteriaSearch& search, Engine& engine, const Job& job) {
    const RunRequest& request = search.request;
    if (request.isReplay())
        throw InputError(ErrorCode::NotApplicable, "", kReplayCannotBeSearched);
    const Simulation& simulation = request.simulation();
    SearchOutcome outcome{.searchSeed = offsetSeed(simulation.seed, 1),
                          .confirmingSeed = offsetSeed(simulation.seed, 2)};
    job.report(0, "Preparing");
    const TrialRuns trials(request, search.aims,
                           search.starts.empty() ? std::vector{simulation.start} : search.starts,
                           search.atLevels, engine, outcome.notices, job);
    const ScenarioDraw draw{simulation.scenarios, outcome.searchSeed};
    std::vector<FreeParameter> free = search.free;
    if (free.empty())
        free = search.global ? searchableParameters(request, trials, draw, engine, job)
                             : movableParameters(request);
    using Axes = SearchSpace::Axes;
    const CriteriaObjective objective(
        SearchSpace(request, free, search.global ? Axes::Coordinates : Axes::Parameters), trials, draw,
        kCushion, engine, job);
    SearchPoint start = objective.space().origin();
    const double globalShare = search.global ? 0.7 : 0;
    if (search.global && !free.empty()) {
        const auto cost = [&](const SearchPoint& point, const ScenarioDraw& on, Engine& with) {
            return objective.costAt(point, on, with);
        };
        const SearchPoint found = searchGlobally(
            objective.space(), {cost, 10 * search.rounds, draw, search.stopEarly}, job.part(0, globalShare));
        // The full run can hit a diverging path that the smaller runs did not.
        if (cost(found, draw, engine))
            start = found;
    }
    TrustRegionSearch descent = objective.localSearchFrom(start);
    if (!free.empty())
        descend(descent, search, job.part(globalShare, 0.95));
    if (search.stopEarly.stop_requested())
        outcome.notices.emplace_back("The search was stopped early.");

    job.report(0.95, "Confirming on a fresh seed");
    outcome.values = objective.space().valuesAt(descent.point());
    for (const FreeParameter& each : free)
        if (outcome.values.at(each.key) != simulation.parameters.at(each.key))
            outcome.moved.push_back(each.key);
    const auto before =
        trials.judge(simulation.parameters, simulation.scenarios, outcome.confirmingSeed, engine, job);
    const auto after =
        trials.judge(outcome.values, simulation.scenarios, outcome.confirmingSeed, engine, job);
    for (size_t i = 0; i < after.size(); ++i)
        outcome.aims.push_back(
            {trials.tests()[i].where, trials.aims()[trials.tests()[i].aim].required, before[i], after[i]});
    outcome.conflicts = findConflicts(outcome, descent);
    return outcome;
}

std::string describe(const SearchOutcome& outcome) {
    std::vector<std::string> counts;
    for (const bool required : {true, false})
        if (const auto all = std::ranges::count(outcome.aims, required, &SearchOutcome::AimOutcome::required);
            all > 0)
            counts.push_back(fmt::format("{} of {} {} tests", all - outcome.missed(required), all,
                                         required ? "required" : "wanted"));
    return fmt::format("With {} {} moved, {} pass on seed {}, which the search never saw.",
                       outcome.moved.size(), outcome.moved.size() == 1 ? "parameter" : "parameters",
                       joinList(counts, "and"), outcome.confirmingSeed);
}

Calibration fittedCalibration(const RunRequest& request, const Values& values, const std::string& name) {
    Calibration calibration = toCalibration(request, name);
    calibration.values = values;
    calibration.source = fmt::format(
        "Fitted with Plumbline's calibrator, starting from {}. These are not the NAIC's parameters, the "
        "Academy's or any vendor's.",
        request.sourceName());
    return calibration;
}

} // namespace plumb
