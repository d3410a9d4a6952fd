// The objective function of a calibration to criteria: how far a point is from meeting their limits.
#pragma once

#include "core/calibrate/global_search.h"
#include "core/calibrate/trials.h"
#include "core/calibrate/trust_region.h"

namespace plumb {

class CriteriaObjective {
public:
    /// A limit counts as met when the statistic is `cushion` standard errors inside it, for a run the size of
    /// `full`. `trials` and `engine` must outlive this. Throws InputError if the origin cannot be run.
    CriteriaObjective(SearchSpace space, const TrialRuns& trials, ScenarioDraw full, double cushion,
                      Engine& engine, Job job);

    const SearchSpace& space() const { return m_space; }
    /// Returns two scaled misses for each test, for its lower and then its upper limit. A miss is positive if
    /// the limit is not met. Returns nullopt if the point cannot be run.
    std::optional<std::vector<double>> shortfallsAt(const SearchPoint& point, const ScenarioDraw& draw,
                                                    Engine& engine) const;
    /// Returns the total penalty of the shortfalls, or nullopt if the point cannot be run.
    std::optional<double> costAt(const SearchPoint& point, const ScenarioDraw& draw, Engine& engine) const;
    /// Returns a local search on the full draw that begins at `start` and prefers points near it.
    TrustRegionSearch localSearchFrom(const SearchPoint& start) const;

private:
    SearchSpace m_space;
    const TrialRuns& m_trials;
    ScenarioDraw m_full;
    double m_cushion;
    Engine& m_engine;
    Job m_job;
    /// The size of a miss that counts as 1, for each test.
    std::vector<double> m_scales;
    std::vector<TrustRegionSearch::Penalty> m_penalties;
};

} // namespace plumb
