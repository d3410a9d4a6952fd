// Judges scenario sets against packs of criteria.
#pragma once

#include "core/compute/lru_cache.h"
#include "core/criteria/pack.h"
#include "core/scenarios/passes.h"

namespace plumb {

/// Returns a finding with the criterion's text, no value and Verdict::NotApplicable.
Finding blankFinding(const Pack& pack, const Criterion& criterion);

/// Caches its measurements, so that a statistic is not computed again for another pack or after an edit that
/// left its series unchanged. The SeriesCache, which holds reference runs, must outlive the Judge.
class Judge {
public:
    explicit Judge(SeriesCache& cache) : m_cache(cache) {}

    /// Returns a finding for each criterion, in order. A relative limit also simulates the reference run.
    std::vector<Finding> judge(const Pack& pack, const MeasuringContext& subject, const History& history);

    /// Appends to `work` tasks that cache the criterion's missing measurements, so that they can share a pass
    /// with other work. The criterion and this Judge must outlive the tasks.
    void planMeasurements(const Criterion& criterion, const MeasuringContext& subject,
                          std::vector<SetTask>& work);

    void forget() { m_measurements.clear(); }

private:
    struct JudgingContext;

    Finding judge(const Criterion& criterion, JudgingContext& context);
    /// Measures and judges the criterion on the months that the set has. The caller checks for obstacles.
    Finding measureAndJudge(const Criterion& criterion, JudgingContext& context);
    /// Sets finding.reference from the reference run, or else adds a note that says why and returns false.
    bool addReference(const Criterion& criterion, JudgingContext& context, Finding& finding);
    /// Sets finding.historical if the criterion asks for it, and may overlay history on the evidence.
    static void addHistory(const Criterion& criterion, JudgingContext& context, const Measurement& measured,
                           Finding& finding);
    /// Measures the criterion's statistic over the whole history. The value is NaN if history cannot give it.
    static Measurement measureHistory(const Criterion& criterion, JudgingContext& context,
                                      bool wantsEvidence);
    Measurement measureCached(const Query& query, const MeasuringContext& subject);
    void planMeasurements(const Query& query, const MeasuringContext& subject, std::vector<SetTask>& work);

    SeriesCache& m_cache;
    LruCache<Measurement> m_measurements{4000};
};

} // namespace plumb
