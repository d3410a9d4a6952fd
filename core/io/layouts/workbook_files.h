#pragma once

#include "core/compute/exact_paths.h"

namespace plumb {

// The files of the Academy's workbook: one for all the tenors, and one for each fund.

/// "UST.csv" for every par yield, or such as "INTGOV.csv". Empty for a series that the workbook lacks.
std::string workbookFileOf(const std::string& id);
/// The first line of UST.csv, for these of its tenors.
std::string workbookRatesHeader(const std::vector<std::string>& tenors, int step);

/// The figure as the workbook rounds it, in units of 0.00001.
double workbookUnits(double figure);

/// Appends a scenario's rows of UST.csv, which counts its scenarios from 1 whatever their own numbers.
void appendWorkbookRates(std::string& text, const std::vector<ExactPath>& tenors, int row, int step);
void appendWorkbookFund(std::string& text, const ExactPath& wealth, int step);

} // namespace plumb
