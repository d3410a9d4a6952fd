#pragma once

#include "core/compute/lru_cache.h"
#include "core/criteria/pack.h"
#include "core/scenarios/passes.h"

namespace plumb {

/// With the criterion's wording, and as yet no figure.
Finding unjudged(const Pack& pack, const Criterion& criterion);

/// Holds scenario sets against packs. It remembers what it has measured, so a figure is not worked out again
/// for another pack, or after an edit that left its series as they were.
class Judge {
public:
    explicit Judge(SeriesCache& cache) : m_cache(cache) {}

    std::vector<Finding> judge(const Pack& pack, const MeasuringContext& subject, const History& history);

    /// Adds the measuring that judging the criterion will need, so that it can share its series with other
    /// work. The criterion must outlive that work.
    void planMeasuring(const Criterion& criterion, const MeasuringContext& subject,
                       std::vector<SetWork>& work);

    void forget() { m_measurements.clear(); }

private:
    struct JudgingContext;

    Finding judge(const Criterion& criterion, JudgingContext& context);
    Finding judgeAsFarAsRun(const Criterion& criterion, JudgingContext& context);
    /// Returns false if there is none, and says why.
    bool addReference(const Criterion& criterion, JudgingContext& context, Finding& finding);
    void addHistory(const Criterion& criterion, JudgingContext& context, const Measurement& measured,
                    Finding& finding);
    Measurement measured(const Query& query, const MeasuringContext& subject);
    void planMeasuring(const Query& query, const MeasuringContext& subject, std::vector<SetWork>& work);

    SeriesCache& m_cache;
    LruCache<Measurement> m_measurements{4000};
};

} // namespace plumb
