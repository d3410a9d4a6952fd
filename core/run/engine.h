#pragma once

#include "core/criteria/judge.h"
#include "core/run/result.h"

namespace plumb {

/// How much of a result to work out. Verdicts are the same at every level.
enum class Detail {
    /// What the command line prints.
    Printed,
    /// What the window shows and a project stores: every month, and the evidence.
    Full,
};

/// The one way from a request to a result, for the window and the command line alike. It keeps what it can
/// from run to run. One thread uses it at a time.
class Engine {
public:
    explicit Engine(SeriesCache::Shocks shocks = SeriesCache::Shocks::Redraw)
        : m_cache(shocks), m_judge(bundledHistory(), m_cache) {}

    /// Throws InputError or Cancelled.
    RunResult run(const RunRequest& request, Detail detail = Detail::Full, const Job& job = {});

private:
    SeriesCache m_cache;
    Judge m_judge;
};

} // namespace plumb
