#pragma once

#include "core/run/engine.h"

namespace plumb {

/// A criterion that a search cares about.
struct Aim {
    std::string pack;
    Criterion criterion;
    /// One that is only wanted gives way.
    bool required = true;
};

/// The runs that judge a set of parameters: each aim from each start, or from the start, over the horizon and
/// with the settings that it asks for.
class TrialRuns {
public:
    /// One aim in one run.
    struct Test {
        size_t aim;
        /// "2025-12-31", "20Y at 3%" or "2025-12-31, 100 years".
        std::string where;
    };

    /// With `atLevels`, limits by starting level are also tried from the ten levels. Aims that no run can
    /// judge are left out, with a notice.
    TrialRuns(const RunRequest& request, std::vector<Aim> aims, const std::vector<Start>& starts,
              bool atLevels, Engine& engine, Notices& notices, const Job& job);

    const std::vector<Aim>& aims() const { return m_aims; }
    const std::vector<Test>& tests() const { return m_tests; }
    /// A finding for each test. Throws InputError for parameters that cannot be run.
    std::vector<Finding> judge(const Values& values, int scenarios, std::int64_t seed, Engine& engine,
                               const Job& job) const;

private:
    struct Run {
        RunRequest request;
        RunConditions remedy;
        std::vector<size_t> tests;
    };

    void add(size_t aim, const RunRequest& request, const RunConditions& remedy, std::string where);

    std::vector<Aim> m_aims;
    std::vector<Test> m_tests;
    std::vector<Run> m_runs;
};

/// The request's packs, and then the measures of its contracts.
std::vector<Pack> packsToAimAt(const RunRequest& request);

/// How near to its benchmark a search aims to bring a figure, as a share of it.
inline constexpr double kBenchmarkReach = 0.1;

/// The criterion itself or, if it has a benchmark, with limits around that. Empty for any other review.
std::optional<Criterion> asAim(Criterion criterion);

/// The criteria with limits or benchmarks that match a pattern, such as "T5.*" or "acli-2023:T7.*". Those of
/// `required` win. Throws InputError for a pattern that matches nothing.
std::vector<Aim> aimsMatching(const std::vector<Pack>& packs, const std::vector<std::string>& required,
                              const std::vector<std::string>& wanted);

} // namespace plumb
