// Formats scenarios as the Academy's workbook writes them: one file for all tenors, and one for each fund.
#pragma once

#include "core/compute/exact_paths.h"

namespace plumb {

/// Returns "UST.csv" for a par yield, a name such as "INTGOV.csv" for a fund, or "" for any other series.
std::string workbookFileName(const std::string& id);
/// Returns the first line of UST.csv. `tenors` are series ids, and `step` is in months here and below.
std::string workbookRatesHeader(const std::vector<std::string>& tenors, int step);

/// Returns the value in whole units of 0.00001, rounding ties to even as the workbook does.
double roundToWorkbookUnits(double value);

/// Appends one scenario's lines of UST.csv. `row` is its position from 1, whatever its scenario number.
void appendWorkbookRates(std::string& text, const std::vector<ExactPath>& tenors, int row, int step);
/// Appends one scenario's cumulative wealth factors as a line of a fund's file.
void appendWorkbookFund(std::string& text, const ExactPath& wealth, int step);

} // namespace plumb
