#pragma once

#include "core/compute/lru_cache.h"
#include "core/criteria/pack.h"

namespace plumb {

/// With the criterion's wording, and as yet no figure.
Finding unjudged(const Pack& pack, const Criterion& criterion);

/// Holds scenario sets against packs. It remembers what it has measured, so a figure is not worked out again
/// for another pack, or after an edit that left its series as they were.
class Judge {
public:
    explicit Judge(SeriesCache& cache) : m_cache(cache) {}

    std::vector<Finding> judge(const Pack& pack, const MeasuringContext& subject, const History& history);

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

    SeriesCache& m_cache;
    LruCache<Measurement> m_measurements{2000};
};

} // namespace plumb
