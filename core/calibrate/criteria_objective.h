// The objective function of a calibration to criteria: how far a point is from meeting their limits.
#pragma once

#include "core/calibrate/search_space.h"
#include "core/calibrate/trials.h"
#include "core/calibrate/trust_region.h"

namespace plumb {

/// The number of consecutive seeds on which a search measures a point at full size.
inline constexpr int kSearchSeeds = 4;

/// Measures shortfalls in standard errors of a run of the full size. A small run gives their changes from
/// point to point cheaply, and `correctAt` removes that run's sampling error by comparing it with full runs.
class CriteriaObjective {
public:
    /// `trials` and `engine` must outlive this. Throws InputError if the space's origin cannot be run.
    CriteriaObjective(SearchSpace space, const TrialRuns& trials, ScenarioDraw full, Engine& engine, Job job);

    const SearchSpace& space() const { return m_space; }
    /// Returns a problem with two shortfalls for each test, for its lower and then its upper limit. The
    /// problem refers to this object, and follows its later corrections.
    ShortfallProblem problem() const;
    /// Makes the shortfalls at this point equal their mean over kSearchSeeds full runs, whose standard errors
    /// become the scale. Throws InputError, and changes nothing, if the point cannot be run.
    void correctAt(const SearchPoint& point);

private:
    /// What the full runs showed about one test.
    struct Correction {
        /// The full runs' mean value less the small run's.
        double offset = 0;
        /// How far inside a limit the value must be to have no shortfall.
        double cushion = 0;
        /// The size of a miss that counts as 1.
        double scale = 1;
    };

    std::vector<Finding> judge(const SearchPoint& point, const ScenarioDraw& draw) const;
    std::optional<std::vector<double>> shortfallsAt(const SearchPoint& point) const;

    SearchSpace m_space;
    const TrialRuns& m_trials;
    ScenarioDraw m_full;
    ScenarioDraw m_small;
    Engine& m_engine;
    Job m_job;
    std::vector<Correction> m_corrections;
};

} // namespace plumb
