// The criteria that a search tries to meet, and the runs that judge a set of parameters against them.
#pragma once

#include "core/run/engine.h"

namespace plumb {

/// A criterion that a search tries to meet, with the id of its pack.
struct Aim {
    std::string pack;
    Criterion criterion;
    /// An optional aim gives way when it conflicts with a required one.
    bool required = true;
    /// If true, the aim is also wanted from recent month ends, so that a pass does not depend on one curve.
    bool fromMonthEnds = false;
};

/// The number of scenarios and the seed with which parameters are tried.
struct ScenarioDraw {
    int scenarios;
    std::int64_t seed;
};

/// The runs needed to judge the aims from each start, without the request's subset or given shocks. An aim
/// that needs its own start, horizon or settings gets one run with those, not one for each start.
class TrialRuns {
public:
    /// One aim, given as an index into `aims()`, in one run.
    struct Test {
        size_t aim;
        /// A description of the run, such as "2025-12-31", "20Y at 3%" or "2025-12-31, 100 years".
        std::string where;
        bool required;
    };

    /// With `atLevels`, limits that depend on the starting yield are also judged at the ten standard levels.
    /// An aim that no run can judge gets only a notice. Throws InputError for files, or if no test results.
    TrialRuns(const RunRequest& request, std::vector<Aim> aims, const std::vector<Start>& starts,
              bool atLevels, Engine& engine, Notices& notices, const Job& job);

    /// Returns every aim that was given, including those that have no test.
    const std::vector<Aim>& aims() const { return m_aims; }
    const std::vector<Test>& tests() const { return m_tests; }
    /// Returns one finding for each test. Throws InputError if the parameters cannot be run.
    std::vector<Finding> judge(const Values& values, int scenarios, std::int64_t seed, Engine& engine,
                               const Job& job) const;

private:
    struct Run {
        RunRequest request;
        RunConditions remedy;
        std::vector<size_t> tests;
    };

    void addTest(size_t aim, const RunRequest& request, const RunConditions& remedy, std::string where);
    /// Adds tests that are not required, from every sixth of the 36 month ends up to `last`.
    void addMonthEndTests(size_t aim, RunRequest request, Date last);

    std::vector<Aim> m_aims;
    std::vector<Test> m_tests;
    std::vector<Run> m_runs;
};

/// Returns the request's packs, followed by a pack of its contracts' measures if it has contracts.
std::vector<Pack> packsToAimAt(const RunRequest& request);

/// How close to a benchmark a search tries to bring a statistic, as a fraction of the benchmark.
inline constexpr double kBenchmarkTolerance = 0.1;

/// Returns the criterion with any benchmark turned into limits, or nullopt if it has no benchmark or limit.
std::optional<Criterion> asAim(Criterion criterion);

/// Returns the criteria with limits or benchmarks that match a pattern such as "T5.*" or "acli-2023:T7.*". A
/// criterion that matches `required` is required, and one that matches `fromMonthEnds` is also wanted from
/// recent month ends. Throws InputError if a pattern matches nothing.
std::vector<Aim> aimsMatching(const std::vector<Pack>& packs, const std::vector<std::string>& required,
                              const std::vector<std::string>& wanted,
                              const std::vector<std::string>& fromMonthEnds = {});

} // namespace plumb
