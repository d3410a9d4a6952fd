#pragma once

#include "core/models/chosen_scenario.h"
#include "core/models/credit/academy_funds_kernel.h"
#include "core/models/equity/slv_equity_kernel.h"
#include "core/models/rates/slv_kernel.h"
#include "core/models/workbook/workbook_random.h"

namespace plumb {

/// The Academy's rate, equity and bond fund models as its workbook computes them: in double precision, a
/// scenario at a time. The equations are those of the vector kernels, but that a bond fund earns 0.08333 of
/// its yield a month, and not a twelfth.
class WorkbookModel {
public:
    /// From complete values without formulas.
    WorkbookModel(const Values& values, const Curve& start, int months);

    /// Those that it can make. It leaves out a section whose settings the workbook has no arithmetic for, and
    /// the sections after it.
    std::vector<std::string> series() const;

    // These give at least the series asked for, may run on any thread, and throw InputError.
    ExactPaths run(const std::vector<std::string>& ids, int number) const;
    ExactPaths run(const std::vector<std::string>& ids, const ChosenScenario& chosen) const;

private:
    /// The 1Y, before any floor, and the 20Y.
    struct AnchorRates {
        ExactPath shortRate;
        ExactPath longRate;
    };
    /// Correlated, a path for each shock of a stream.
    using ShockPaths = std::vector<ExactPath>;
    /// Gives at least so many of a stream's shocks.
    using ShockSource = std::function<ShockPaths(const WorkbookStream&, size_t count)>;

    ExactPaths simulate(const std::vector<std::string>& ids, const ShockSource& source,
                        ExactPaths paths) const;
    AnchorRates anchorRates(const ShockPaths& shocks) const;
    ExactPath tenorPath(size_t tenor, const AnchorRates& anchors, double floor) const;
    void addEquity(size_t index, const ShockPaths& shocks, ExactPaths& paths) const;
    void addFunds(const AnchorRates& anchors, const ShockPaths& shocks, ExactPaths& paths) const;

    Curve m_start;
    size_t m_months;
    SlvParameters m_rates;
    Matrix m_rateMixing;
    std::vector<SlvIndex> m_indices;
    std::vector<BondFund> m_funds;
    FundBlends m_blends{};
    Matrix m_fundMixing;
    /// The series of each section.
    std::vector<std::vector<std::string>> m_groups;
};

} // namespace plumb
