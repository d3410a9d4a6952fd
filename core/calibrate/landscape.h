#pragma once

#include "core/calibrate/descent.h"
#include "core/calibrate/free_parameters.h"
#include "core/calibrate/trials.h"

namespace plumb {

/// Trials as a function of the free parameters, each scaled to run from 0 to 1 between its bounds.
class Landscape {
public:
    /// `cushion` is how many standard errors inside a limit count as meeting it. Throws InputError if the
    /// request's parameters, moved within their bounds, cannot be run.
    Landscape(const RunRequest& request, std::vector<FreeParameter> free, const Trials& trials,
              std::int64_t seed, double cushion, Engine& engine, Job job);

    const std::vector<double>& origin() const { return m_origin; }
    /// A parameter that has not moved keeps its very value, or its formula.
    Values valuesAt(const std::vector<double>& point) const;
    /// Two for each test: of its lower limit, then of its upper one.
    std::optional<std::vector<double>> shortfallsAt(const std::vector<double>& point) const;
    Descent descent(std::vector<double> start) const;

private:
    std::vector<Finding> findingsAt(const std::vector<double>& point) const;

    Values m_values;
    int m_scenarios;
    std::vector<FreeParameter> m_free;
    const Trials& m_trials;
    std::int64_t m_seed;
    double m_cushion;
    Engine& m_engine;
    Job m_job;
    std::vector<double> m_origin;
    /// Whether each starting value lies within its bounds.
    std::vector<bool> m_inside;
    /// For each test, the size of a miss that counts as 1.
    std::vector<double> m_scales;
};

} // namespace plumb
