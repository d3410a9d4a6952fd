// Splits a fund's return in each step into its price return and its income, for an export.
#pragma once

#include "core/compute/exact_paths.h"
#include "core/scenarios/scenario_set.h"

namespace plumb {

/// Returns one scenario's monthly values of a series.
using PathReader = std::function<ExactPath(const std::string& id)>;

/// The returns of one scenario, with an entry for each step from time zero, where they are 0.
struct SplitReturns {
    std::vector<float> price;
    std::vector<float> income;
};

/// Works out the returns of one fund. The set must outlive it.
class FundReturns {
public:
    FundReturns(const ScenarioSet& set, std::string fund);

    /// Returns whether the set has the fund or, for a government fund, implies it by a
    /// corporate fund's excess return.
    bool exists() const { return !m_reads.empty(); }
    /// Returns false if the set cannot tell the fund's income, whose whole return
    /// then counts as price return.
    bool hasIncome() const;
    /// Returns the ids of the series that `split` reads.
    const std::vector<std::string>& reads() const { return m_reads; }

    /// Compounding price + income gives back the fund's wealth factors to the last digit, since
    /// each price return offsets the rounding of the earlier ones. Imported returns at their own
    /// step are left as they are.
    SplitReturns split(const PathReader& read, int months, int step) const;

private:
    /// Says where the fund's price return comes from.
    enum class Split { None, Given, PriceIndex, IncomeYield, Blend };

    ExactPath wealth(const PathReader& read) const;
    /// Returns the growth of the fund's price over each of the set's steps, by month.
    ExactPath priceGrowth(const PathReader& read) const;

    const ScenarioSet* m_set;
    std::string m_fund;
    /// For a government fund that the set lacks, the corporate fund whose benchmark it is.
    std::string m_corporate;
    Split m_split = Split::None;
    /// The series of the price index or returns, for PriceIndex and Given.
    std::string m_price;
    /// For IncomeYield, the weights of the yields and spreads that make up the annual
    /// income, and its constant.
    std::map<std::string, double> m_incomeWeights;
    double m_incomeSpread = 0;
    std::vector<FundReturns> m_blendParts;
    std::vector<std::string> m_reads;
};

} // namespace plumb
