// Formats scenarios as a table with a row for each scenario and time.
#pragma once

#include "core/io/exports/export_template.h"
#include "core/io/exports/fund_returns.h"

namespace plumb {

/// Returns whether the set has what the column needs.
bool canWrite(const ScenarioSet& set, const ExportColumn& column);

class LongTable {
public:
    /// The set must outlive the table. Throws InputError if it lacks the series of a column.
    LongTable(const ScenarioSet& set, ExportTemplate format, int months, int step);

    /// Returns the ids of the series that `write` reads.
    const std::vector<std::string>& reads() const { return m_reads; }
    /// Returns the ids of the series and funds that the table holds.
    const std::vector<std::string>& held() const { return m_held; }
    /// Returns the funds that have an income column, although the set cannot tell their income.
    std::vector<std::string> fundsWithoutIncome() const;

    std::string header() const;
    /// Appends the rows of one scenario. Any thread may call this.
    void write(std::string& text, const PathReader& read, int number) const;

private:
    /// Says how a column's values come about.
    struct Source {
        std::optional<KeyColumn> key;
        /// The fund whose returns the column holds, or empty if it holds a series as it is.
        std::string fund;
        bool hasPrice = true;
        bool hasIncome = true;
    };

    std::vector<float> valuesOf(size_t column, const PathReader& read,
                                const std::map<std::string, SplitReturns>& returns) const;

    ExportTemplate m_format;
    int m_months;
    int m_step;
    std::vector<Source> m_sources;
    std::map<std::string, FundReturns> m_funds;
    std::vector<std::string> m_reads;
    std::vector<std::string> m_held;
};

} // namespace plumb
