// Everything that a review report says about one candidate.
#pragma once

#include "core/diagnostics/backtest.h"
#include "core/diagnostics/curve_dynamics.h"
#include "core/diagnostics/stability.h"
#include "core/project/project.h"
#include "core/studies/study.h"

namespace plumb {

struct ReviewedCandidate {
    /// The results that need all ten tenors.
    struct CurveChecks {
        CurveDynamics dynamics;
        CurveDynamics history;
        Study forwards;
        Study portfolios;
        Study funds;
    };

    /// The candidate's name, which says if its scenarios are replayed.
    std::string label;
    int color = 0;
    /// The run of the whole set, judged by the review's packs.
    std::shared_ptr<const RunResult> result;
    std::optional<CurveChecks> curve;
    std::optional<Backtest> backtest;
    /// The tests over month ends and with bumps, as far as they could be made.
    std::vector<Stability> stability;
    /// Sentences on why a backtest or a test of stability is missing.
    std::string whyNoBacktest;
    std::string whyNoStability;
};

/// Runs the candidate's present inputs, without its subset, and all the diagnostics that apply to it. Throws
/// InputError if its main run cannot be made.
ReviewedCandidate reviewCandidate(const Candidate& candidate, const std::vector<Pack>& packs, Engine& engine,
                                  const Job& job);

} // namespace plumb
