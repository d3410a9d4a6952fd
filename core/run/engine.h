#pragma once

#include "core/run/on_screen.h"
#include "core/run/valuer.h"
#include "core/run/verdicts.h"

namespace plumb {

/// How much of a result to work out. Verdicts are the same at every level.
enum class ResultDetail {
    /// The packs' findings alone, without evidence.
    Verdicts,
    /// What the command line prints.
    Printed,
    /// What the window shows and a project stores: every month, and the evidence.
    Full,
};

/// The one way from a request to a result, for the window and the command line alike. It keeps what it can
/// from run to run. One thread uses it at a time.
class Engine {
public:
    /// `engines` is how many work side by side, and so share the memory that one would take.
    explicit Engine(SeriesCache::ShockPolicy shocks = SeriesCache::ShockPolicy::Redraw, int engines = 1)
        : m_engines(engines), m_cache(shocks), m_judge(m_cache) {}

    /// These throw InputError or Cancelled.
    RunResult run(const RunRequest& request, ResultDetail detail = ResultDetail::Full, const Job& job = {});
    /// The first part of `run`. Findings that need a further run are left awaited.
    RunResult runOwn(const RunRequest& request, ResultDetail detail, const Job& job);
    /// The second part of `run`, which judges every awaited finding.
    RunResult finish(RunResult result, ResultDetail detail, const Job& job);
    /// The earlier result, with what is on screen and every pass or fail of its own run brought up to the
    /// request, at full size. Other findings are left awaited. `canPreview` must hold.
    RunResult preview(const RunRequest& request, RunResult earlier, const OnScreen& shown, const Job& job);
    /// The set must not outlive the engine.
    ScenarioSet scenarios(const RunRequest& request, const Job& job = {});
    /// With evidence, whether or not the pack is among the request's.
    std::vector<Finding> judge(const RunRequest& request, const Pack& pack, const Job& job);
    /// At every month that the set has, or only at year ends.
    SeriesStatistics summarize(const ScenarioSet& set, const std::string& id, bool everyMonth,
                               const Job& job);

    /// At every month, of series that are made together.
    std::vector<SeriesStatistics> summarize(const ScenarioSet& set, const std::vector<std::string>& ids,
                                            const Job& job);

    /// The places of the picker's subset of each size.
    std::vector<std::vector<int>> picks(const ScenarioSet& whole, const std::vector<int>& counts,
                                        Picker picker, const Job& job);

    Valuer& valuer() { return m_valuer; }
    /// Drops all that it has kept.
    void forget();

private:
    ScenarioSet scenarios(const RunRequest& request, const std::optional<Generator>& generator,
                          const Job& job);
    // These give the work that fills in a part of the result, or readies it. The result must outlive it.
    SetWork summarizing(SeriesStatistics& statistics, const ScenarioSet& set, bool everyMonth,
                        const Job& job);
    SetWork classifyingShapes(RunResult& result, const ScenarioSet& set, bool everyMonth, const Job& job);
    void planStatistics(RunResult& result, const ScenarioSet& set, bool everyMonth, const Job& job,
                        std::vector<SetWork>& work);
    void planValuing(const Contract& contract, const ScenarioSet& set, const Job& job,
                     std::vector<SetWork>& work);
    void planOnScreen(RunResult& result, const ScenarioSet& set, const OnScreen& shown, const Job& job,
                      std::vector<SetWork>& work);

    void addFigures(RunResult& result, const std::optional<Generator>& generator, const ScenarioSet& set,
                    bool everyMonth, std::vector<SetWork> work, const Job& job);
    void addReserves(RunResult& result, const ScenarioSet& set, const Job& job);
    /// `own` is the set of the result's own run.
    void judge(RunResult& result, const ScenarioSet& own, const JudgingScope& scope, const Job& job);

    int m_engines;
    SeriesCache m_cache;
    Judge m_judge;
    Valuer m_valuer;
    LruCache<std::vector<std::vector<int>>> m_picks{256};
    LruCache<SeriesStatistics> m_statistics{128};
    LruCache<std::map<int, ShapeShares>> m_shapes{8};
};

} // namespace plumb
