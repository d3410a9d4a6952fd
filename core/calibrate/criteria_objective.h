#pragma once

#include "core/calibrate/global_search.h"
#include "core/calibrate/trials.h"
#include "core/calibrate/trust_region.h"

namespace plumb {

/// Trials as a function of a point.
class CriteriaObjective {
public:
    /// `cushion` is how many standard errors of a run like `full` inside a limit count as meeting it. Throws
    /// InputError if the space's origin cannot be run.
    CriteriaObjective(SearchSpace space, const TrialRuns& trials, ScenarioDraw full, double cushion,
                      Engine& engine, Job job);

    const SearchSpace& space() const { return m_space; }
    /// Two for each test: of its lower limit, then of its upper one. Empty if the point cannot be run.
    std::optional<std::vector<double>> shortfallsAt(const Point& point, const ScenarioDraw& draw,
                                                    Engine& engine) const;
    std::optional<double> costAt(const Point& point, const ScenarioDraw& draw, Engine& engine) const;
    /// On the full draw, and staying near its start.
    TrustRegionSearch descentFrom(const Point& start) const;

private:
    SearchSpace m_space;
    const TrialRuns& m_trials;
    ScenarioDraw m_full;
    double m_cushion;
    Engine& m_engine;
    Job m_job;
    /// For each test, the size of a miss that counts as 1.
    std::vector<double> m_scales;
    std::vector<TrustRegionSearch::Penalty> m_penalties;
};

} // namespace plumb
