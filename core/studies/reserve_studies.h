#pragma once

#include "core/studies/study.h"

namespace plumb {

/// The measures of every contract and block, against the baseline if there is one.
Study reservesStudy(StudyContext& context);
/// The distribution of one of them, and the scenarios that make its tail.
Study reserveTailStudy(StudyContext& context);
/// One contract in one scenario, step by step.
Study ledgerStudy(StudyContext& context);
Study exclusionStudy(StudyContext& context);

/// The figure at each percentile. `baseline` may be null.
ChartData rankedChart(const RunResult& result, const Reserve& reserve, const RunResult* baseline);

/// For a candidate with no contract and no results of the user's.
Study withoutReserves();

} // namespace plumb
