#pragma once

#include "core/run/result.h"
#include "core/studies/study.h"
#include "core/text/table.h"

#include <optional>
#include <string>

namespace plumb {

/// The decimals that give an amount of this size four or five digits.
int decimalsOfAmount(double size);
int decimalsOf(const Reserve& reserve);

/// A large one has its thousands parted.
Table::Cell amountCell(double amount, int decimals);
/// As `titleOf`, but where capital stands for each contract's own measure of it.
std::string askedTitleOf(MeasureKind kind);

/// "± 0.12", or a dash for an interval without ends.
Table::Cell reachCell(double value, const std::optional<Interval>& interval, int decimals);
/// With its sign, and muted if it rounds to nothing.
Table::Cell changeCell(double change, Unit unit, int decimals);

/// Null for a block.
const Contract* contractOf(const RunResult& result, const Reserve& reserve);
/// "per 100 of face".
std::string basisOf(const RunResult& result, const Reserve& reserve);

/// What the measures of the next two tables are.
std::string describeMeasures(const RunResult& result);

/// CTE 70, CTE 98 and capital, a row for each contract or block. `baseline` may be null.
Table reservesTable(const RunResult& result, const RunResult* baseline);
Card reserveCard(const RunResult& result, const Reserve& reserve, MeasureKind kind,
                 const RunResult* baseline);
/// A row for each measure of each.
Table allMeasuresTable(const RunResult& result);

/// a, b, c and the ratio of each contract that has the exclusion test, and then its 16 reserves.
Table exclusionTable(const RunResult& result);
Table exclusionReservesTable(const RunResult& result);

} // namespace plumb
