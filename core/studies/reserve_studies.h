#pragma once

#include "core/studies/study.h"

namespace plumb {

/// The measures of every contract and block, against the baseline if there is one.
Study reservesStudy(StudyContext& context);
/// The distribution of one of them, and the scenarios that make its tail.
Study reserveTailStudy(StudyContext& context);
/// The same, with both fans or only with those that the contract reads.
Study tailStudyOf(StudyContext& context, bool everySeries);
/// One contract in one scenario, step by step.
Study ledgerStudy(StudyContext& context);
Study exclusionStudy(StudyContext& context);

/// The figure at each percentile. `baseline` may be null.
ChartData rankedChart(const RunResult& result, const Reserve& reserve, const RunResult* baseline);

/// For a candidate with no contract and no results of the user's.
Study withoutReserves();

/// Offers these, and starts with the first.
MeasureKind chosenMeasure(StudyContext& context, const std::vector<MeasureKind>& kinds);

} // namespace plumb
