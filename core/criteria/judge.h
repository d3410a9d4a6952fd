#pragma once

#include "core/compute/memo.h"
#include "core/criteria/pack.h"

namespace plumb {

/// With the criterion's wording, and as yet no figure.
Finding unjudged(const Pack& pack, const Criterion& criterion);

/// Holds scenario sets against packs. It remembers what it has measured, so a figure is not worked out again
/// for another pack, or after an edit that left its series as they were.
class Judge {
public:
    explicit Judge(SeriesCache& cache) : m_cache(cache) {}

    std::vector<Finding> judge(const Pack& pack, const Subject& subject, const History& history);

    void forget() { m_measurements.clear(); }

private:
    struct Sitting;

    Finding judge(const Criterion& criterion, Sitting& sitting);
    Finding judgeAsFarAsRun(const Criterion& criterion, Sitting& sitting);
    /// Returns false if there is none, and says why.
    bool addReference(const Criterion& criterion, Sitting& sitting, Finding& finding);
    void addHistory(const Criterion& criterion, Sitting& sitting, const Measurement& measured,
                    Finding& finding);
    Measurement measured(const Query& query, const Subject& subject);

    SeriesCache& m_cache;
    Memo<Measurement> m_measurements{2000};
};

} // namespace plumb
