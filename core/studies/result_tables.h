// Formats a run's findings and statistics as cells, tables and sentences.
#pragma once

#include "core/run/result.h"
#include "core/text/table.h"

namespace plumb {

/// Returns a symbol and a word, such as "✓ Pass", so that color is never the only sign of a verdict.
std::string verdictText(Verdict verdict);
Table::Tone verdictTone(Verdict verdict);
/// Returns the finding's id and title, preceded by its pack's id if there are several packs.
std::string findingLabel(const std::vector<Pack>& packs, const Finding& finding);

/// Formats the verdict or "… To come", adding "(close)" if the sampling interval contains the limit.
Table::Cell verdictCell(const Finding& finding);
/// Formats `value` in the finding's unit and precision.
Table::Cell valueCell(const Finding& finding, double value);
/// Formats a parameter's value: a choice by its label, and a number with up to ten significant digits.
Table::Cell parameterCell(const Parameter& parameter, const Value& value);
/// Formats the value followed by the verdict's symbol. A pending or N/A finding shows only that status.
Table::Cell markedValueCell(const Finding& finding);

/// The indexes of the first columns of criteriaTable().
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

/// Tabulates findings, with their changes since `baseline` unless it is null. Without `withPacks`, the pack
/// column is only exported. The cells of kMarginColumn hold the relative margin, for drawing as a bar.
Table criteriaTable(const std::vector<const Finding*>& findings, bool withPacks,
                    const RunOutput* baseline = nullptr);
/// Formats the change in the value since the baseline, and whether it helps the criterion to pass. The cell
/// is a dash if either value is missing or pending, or if neither the shown value nor the verdict changes.
Table::Cell sinceBaselineCell(const Finding& finding, const RunOutput& baseline);
/// Returns a sort key: 0 for a failure, 1 for a close pass, 2 for another pass, 3 for review and 4 for N/A.
int urgencyRank(const Finding* finding);
/// Returns text such as "NAIC acceptance criteria, 2023: 40 pass, 2 fail. Fails T4.10y and T4.30y."
std::string describeVerdicts(const RunOutput& result, const Pack& pack);

/// A result's verdicts in a few words.
struct OverallVerdict {
    /// The tone is Pass only if all realism checks pass and no criterion fails, is pending or is N/A.
    Table::Tone tone = Table::Tone::Muted;
    /// The long form reads "✓ Passes 38 of 38 tests, 5 to review", and the short form "✓ 38 pass".
    std::string full;
    std::string brief;
};

OverallVerdict overallVerdict(const RunOutput& result);

enum class StatisticsRows { EveryYear, EveryMonth, KeyHorizons };

/// Tabulates each series' percentiles and moments at the times that `rows` selects, then any pooled rows.
Table statisticsTable(const std::vector<const SeriesStatistics*>& series, StatisticsRows rows);

} // namespace plumb
