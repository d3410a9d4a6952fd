#pragma once

#include "core/calibrate/global_search.h"
#include "core/calibrate/trust_region.h"
#include "core/stats/traits.h"

namespace plumb {

/// How far a model's scenarios are from some traits of a set, as a function of its free parameters.
class ImitationObjective {
public:
    /// Only the traits and the targets of `gaps` are read.
    ImitationObjective(RunRequest request, const std::vector<FreeParameter>& free,
                       std::vector<FigureGap> gaps, Job job);

    /// The cost of yields whose percentiles are typically 10 bp out, and which match in all else.
    static constexpr double kTenBasisPoints = 100;

    const SearchSpace& space() const { return m_space; }
    /// Empty if the point cannot be run.
    std::optional<double> costAt(const Point& point, const ScenarioDraw& draw, Engine& engine) const;
    /// The best point that so many rounds find from `start`, which is `start` if that cannot be run.
    Point descend(const Point& start, const ScenarioDraw& draw, int rounds, Engine& engine, const Job& job,
                  const std::string& stage) const;

private:
    /// Two for each gap: of being too low, then of being too high.
    std::optional<std::vector<double>> shortfallsAt(const Point& point, const ScenarioDraw& draw,
                                                    Engine& engine) const;

    RunRequest m_request;
    SearchSpace m_space;
    std::vector<FigureGap> m_gaps;
    std::vector<ComparedFigure> m_traits;
    std::vector<TrustRegionSearch::Penalty> m_penalties;
    Job m_job;
};

} // namespace plumb
