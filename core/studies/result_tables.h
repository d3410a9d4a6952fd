#pragma once

#include "core/run/result.h"
#include "core/text/table.h"

namespace plumb {

/// "✓ Pass": a symbol and a word, so that colour is never the only sign.
std::string verdictText(Verdict verdict);
Table::Tone toneOf(Verdict verdict);
/// Its id and title, after its pack if there are several.
std::string labelAmong(const std::vector<Pack>& packs, const Finding& finding);

/// With "(close)" when the sampling interval holds the limit.
Table::Cell verdictCell(const Finding& finding);
Table::Cell valueCell(const Finding& finding, double figure);
/// A choice by its label, and a number with all its digits.
Table::Cell parameterCell(const Parameter& parameter, const Value& value);
/// The symbol of the verdict with the value, for a grid of many findings.
Table::Cell markedValueCell(const Finding& finding);

enum CriteriaColumn : size_t {
    kVerdictColumn,
    kPackColumn,
    kIdColumn,
    kTitleColumn,
    kRunColumn,
    kValueColumn,
    kLimitColumn,
    kMarginColumn,
    kIntervalColumn
};

/// The number in the margin's column is the relative margin, for drawing as a bar.
Table criteriaTable(const std::vector<const Finding*>& findings, bool withPacks,
                    const RunResult* baseline = nullptr);
/// How the value has moved since the baseline, which may lack the criterion, and whether that helps. A dash
/// for a move too small to show.
Table::Cell sinceBaselineCell(const Finding& finding, const RunResult& baseline);
/// Failures, then passes too close to call, then other passes, then the rest.
int urgencyOf(const Finding* finding);
/// "NAIC acceptance criteria, 2023: 40 pass, 2 fail. Fails T4.10y and T4.30y."
std::string describeVerdicts(const RunResult& result, const Pack& pack);

/// A result's verdicts in a few words.
struct OverallVerdict {
    /// Never that of a pass while a verdict is to come, or a check of realism fails.
    Table::Tone tone = Table::Tone::Muted;
    /// "✓ Passes 38 of 38 tests, 5 to review", and "✓ 38 pass".
    std::string full;
    std::string brief;
};

OverallVerdict overallVerdict(const RunResult& result);

enum class Rows { EveryYear, EveryMonth, KeyHorizons };

Table statisticsTable(const std::vector<const SeriesStatistics*>& series, Rows rows);

} // namespace plumb
