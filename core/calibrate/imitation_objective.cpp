#include "core/calibrate/imitation_objective.h"

#include "core/models/series.h"
#include "core/text/algorithms.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// Returns the size of gap that counts as a shortfall of 1.
double gapScale(const ComparedStatistic& statistic) {
    const bool wealth = seriesInfo(statistic.series).wealth;
    if (statistic.kind == ComparedStatistic::Kind::Inversion)
        return 0.03;
    if (statistic.kind == ComparedStatistic::Kind::Volatility)
        return wealth ? 0.05 : 0.001;
    // The outermost percentiles are about twice as noisy as the rest.
    const double noise = statistic.percentile == Summary::P1 || statistic.percentile == Summary::P99 ? 2 : 1;
    return noise * (wealth ? 0.05 * std::sqrt(statistic.month / 12.0) : 0.001);
}

} // namespace

ImitationObjective::ImitationObjective(RunRequest request, const std::vector<FreeParameter>& free,
                                       std::vector<StatisticGap> gaps, Job job)
    : m_request(std::move(request)), m_space(m_request, free), m_gaps(std::move(gaps)),
      m_statistics(transformed(m_gaps, &StatisticGap::statistic)), m_job(std::move(job)) {
    // Each kind of statistic counts by its mean square, however many statistics are of that kind.
    for (const ComparedStatistic& statistic : m_statistics) {
        const auto alike =
            static_cast<double>(std::ranges::count(m_statistics, statistic.kind, &ComparedStatistic::kind));
        m_penalties.insert(m_penalties.end(), 2, {.weight = kTenBasisPointCost / alike});
    }
}

std::optional<std::vector<double>>
ImitationObjective::shortfallsAt(const SearchPoint& point, const ScenarioDraw& draw, Engine& engine) const {
    RunRequest request = m_request;
    request.simulation().parameters = m_space.valuesAt(point);
    request.simulation().scenarios = draw.scenarios;
    request.simulation().reseed(draw.seed);
    std::vector<double> found;
    try {
        found = measure(m_statistics, engine.scenarios(request, m_job), m_job);
    } catch (const InputError&) {
        return std::nullopt;
    }
    std::vector<double> shortfalls;
    for (size_t i = 0; i < found.size(); ++i) {
        const double excess =
            StatisticGap{m_statistics[i], m_gaps[i].target, found[i]}.size() / gapScale(m_statistics[i]);
        if (!std::isfinite(excess))
            return std::nullopt;
        shortfalls.insert(shortfalls.end(), {-excess, excess});
    }
    return shortfalls;
}

ShortfallProblem ImitationObjective::problem(const ScenarioDraw& draw, Engine& engine) const {
    return {[this, draw, &engine](const SearchPoint& point) { return shortfallsAt(point, draw, engine); },
            m_penalties};
}

SearchPoint ImitationObjective::descend(const SearchPoint& start, const ScenarioDraw& draw, int rounds,
                                        Engine& engine, const Job& job, const std::string& stage) const {
    if (!shortfallsAt(start, draw, engine))
        return start;
    TrustRegionSearch descent(problem(draw, engine), m_space.origin(), start);
    for (int round = 0; round < rounds; ++round)
        if (!descent.step([&](double share) { job.report((round + share) / rounds, stage); }))
            break;
    return descent.point();
}

} // namespace plumb
