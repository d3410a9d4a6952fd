// The objective function of a fit to files: how far a model's statistics are from their targets.
#pragma once

#include "core/calibrate/search_space.h"
#include "core/calibrate/trials.h"
#include "core/calibrate/trust_region.h"
#include "core/stats/set_comparison.h"

namespace plumb {

class ImitationObjective {
public:
    /// Each of `gaps` names a statistic and gives its target. Its `found` member is ignored.
    ImitationObjective(RunRequest request, const std::vector<FreeParameter>& free,
                       std::vector<StatisticGap> gaps, Job job);

    /// The cost when yield percentiles are typically off by 10 bp and everything else matches.
    static constexpr double kTenBasisPointCost = 100;

    const SearchSpace& space() const { return m_space; }
    /// Returns the problem of closing the gaps on this draw. It refers to this object and to the engine.
    ShortfallProblem problem(const ScenarioDraw& draw, Engine& engine) const;
    /// Returns the best point from up to `rounds` rounds of local search, or `start` if that cannot be run.
    /// `stage` is the text for progress reports.
    SearchPoint descend(const SearchPoint& start, const ScenarioDraw& draw, int rounds, Engine& engine,
                        const Job& job, const std::string& stage) const;

private:
    /// Returns two scaled misses for each gap: for being too low, then for being too high.
    std::optional<std::vector<double>> shortfallsAt(const SearchPoint& point, const ScenarioDraw& draw,
                                                    Engine& engine) const;

    RunRequest m_request;
    SearchSpace m_space;
    std::vector<StatisticGap> m_gaps;
    std::vector<ComparedStatistic> m_statistics;
    std::vector<Penalty> m_penalties;
    Job m_job;
};

} // namespace plumb
