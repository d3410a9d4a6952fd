#include "core/calibrate/search.h"

#include "core/calibrate/criteria_objective.h"
#include "core/calibrate/default_free_parameters.h"
#include "core/criteria/realism.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// The number of rounds between two corrections by runs of the full size.
constexpr int kRoundsPerCorrection = 4;
/// A shortfall below this, in standard errors, is not worth another round.
constexpr double kNegligibleShortfall = 0.3;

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
                other / 2 != test && shortfalls[other] > -1 && agreement < -0.3)
                opposed.emplace(agreement, nameOf(other));
        SearchOutcome::Conflict& conflict = conflicts.emplace_back(SearchOutcome::Conflict{nameOf(missed)});
        for (const auto& entry : opposed)
            if (conflict.opposed.size() < 3 && !contains(conflict.opposed, entry.second))
                conflict.opposed.push_back(entry.second);
    }
    return conflicts;
}

/// Returns the unpublished parameters of the sections in which an aim is missed.
std::vector<FreeParameter> searchableParameters(const RunRequest& request,
                                                const std::vector<Finding>& findings) {
    const std::vector<FreeParameter> relevant = defaultFreeParameters(request, findings);
    std::vector<FreeParameter> free = unpublishedParameters(request);
    std::erase_if(
        free, [&](const FreeParameter& each) { return !contains(relevant, each.key, &FreeParameter::key); });
    return free;
}

struct StoppedEarly : std::exception {};

/// Runs the rounds of a search, and keeps the best of the points that it has measured at full size.
class Descent {
public:
    Descent(CriteriaObjective& objective, const CriteriaSearch& search)
        : m_objective(objective), m_search(search), m_problem(objective.problem()),
          m_descent(m_problem, objective.space().origin(), objective.space().origin()),
          m_measured(m_descent.point()), m_best(m_measured),
          m_bestCost(m_problem.cost(m_descent.shortfalls())) {}

    void run(unsigned seed, const Job& job) {
        const double startShare = m_search.global ? 0.5 : 0;
        try {
            if (m_search.global && countShort() > 0) {
                const auto report = [&](double share) {
                    job.report(share * startShare, "Trying other starting points");
                };
                const SearchPoint start = findBestStart(m_problem, m_best, seed, report, m_search.stopEarly);
                m_descent = TrustRegionSearch(m_problem, start, start);
            }
            runRounds(job.part(startShare, 1));
        } catch (const StoppedEarly&) { // The descent keeps its best point.
        }
        measureInFull();
    }

    const SearchPoint& best() const { return m_best; }
    /// Returns the error that ended the search at a point which the full runs could not make, or "".
    const std::string& divergence() const { return m_divergence; }
    const TrustRegionSearch& lastState() const { return m_descent; }

private:
    ProgressTick ticker(const Job& job, const std::string& stage) const {
        return [this, job, stage](double share) {
            if (m_search.stopEarly.stop_requested())
                throw StoppedEarly();
            job.report(share, stage);
        };
    }

    std::ptrdiff_t countShort() const {
        return std::ranges::count_if(m_descent.shortfalls(),
                                     [](double shortfall) { return shortfall > kNegligibleShortfall; });
    }

    void runRounds(const Job& job) {
        const double rounds = m_search.rounds;
        for (int round = 1; round <= m_search.rounds; ++round) {
            const std::string stage = fmt::format("Round {}: {} of {} tests still short", round, countShort(),
                                                  m_descent.shortfalls().size() / 2);
            const bool gained = countShort() > 0 &&
                                m_descent.step(ticker(job.part((round - 1) / rounds, round / rounds), stage));
            if ((!gained || round % kRoundsPerCorrection == 0) && !measureInFull())
                return;
        }
    }

    /// Corrects the objective at the current point. Returns false if it has been corrected there already, or
    /// if the full runs meet a diverging path that the small run did not.
    bool measureInFull() {
        if (m_descent.point() == m_measured)
            return false;
        m_measured = m_descent.point();
        try {
            m_objective.correctAt(m_measured);
        } catch (const InputError& error) {
            m_divergence = error.what();
            return false;
        }
        m_descent.remeasure();
        if (const double cost = m_problem.cost(m_descent.shortfalls()); cost < m_bestCost) {
            m_best = m_measured;
            m_bestCost = cost;
        }
        return true;
    }

    CriteriaObjective& m_objective;
    const CriteriaSearch& m_search;
    ShortfallProblem m_problem;
    TrustRegionSearch m_descent;
    SearchPoint m_measured;
    SearchPoint m_best;
    double m_bestCost;
    std::string m_divergence;
};

/// A search trades away whatever it does not aim at, so its answer is always held against the checks of
/// realism.
void noteUnrealisticAnswer(SearchOutcome& outcome, const RunRequest& request, Engine& engine,
                           const Job& job) {
    RunRequest fitted{.source = request.model(), .packs = {realismPack()}, .complete = true};
    fitted.simulation().parameters = outcome.values;
    fitted.simulation().shocks.clear();
    fitted.simulation().reseed(outcome.confirmingSeed);
    const std::vector<Finding> checks = engine.run(fitted, ResultDetail::Verdicts, job.quiet()).findings;
    if (isClearlyUnrealistic(checks))
        outcome.notices.push_back(describeRealismFailures(checks) +
                                  " To prevent that, require the pack realism in the search.");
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
    const auto before =
        trials.judge(simulation.parameters, simulation.scenarios, outcome.confirmingSeed, engine, job);
    std::vector<FreeParameter> free = search.free;
    if (free.empty())
        free = search.global ? searchableParameters(request, before) : movableParameters(request);
    CriteriaObjective objective(SearchSpace(request, free), trials,
                                {simulation.scenarios, outcome.searchSeed}, engine, job);
    Descent descent(objective, search);
    if (!free.empty())
        descent.run(static_cast<unsigned>(outcome.searchSeed), job.part(0, 0.95));
    if (search.stopEarly.stop_requested())
        outcome.notices.emplace_back("The search was stopped early.");

    if (!descent.divergence().empty())
        outcome.notices.push_back(
            fmt::format("The search reached parameters that cannot be run at full size ({}) It went back to "
                        "the best that can. Narrow the bounds to search further.",
                        descent.divergence()));

    job.report(0.95, "Confirming on a fresh seed");
    outcome.values = objective.space().valuesAt(descent.best());
    for (const FreeParameter& each : free)
        if (outcome.values.at(each.key) != simulation.parameters.at(each.key))
            outcome.moved.push_back(each.key);
    const auto after =
        trials.judge(outcome.values, simulation.scenarios, outcome.confirmingSeed, engine, job);
    for (size_t i = 0; i < after.size(); ++i)
        outcome.aims.push_back({trials.tests()[i].where, trials.tests()[i].required, before[i], after[i]});
    noteUnrealisticAnswer(outcome, request, engine, job);
    std::vector<std::string> bounded = objective.space().keysAtEndsOfRange(descent.best());
    std::erase_if(bounded, [&](const std::string& key) { return !contains(outcome.moved, key); });
    if (!bounded.empty())
        outcome.notices.push_back(
            fmt::format("The search stopped at the end of its range for {}. Other bounds may do better.",
                        joinList(bounded, "and")));
    outcome.conflicts = findConflicts(outcome, descent.lastState());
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
