// Reproduces the arithmetic of the Academy's workbook, in double precision and one scenario at a time.
#pragma once

#include "core/models/credit/academy_funds_kernel.h"
#include "core/models/equity/slv_equity_kernel.h"
#include "core/models/given_scenario.h"
#include "core/models/rates/slv_kernel.h"
#include "core/models/workbook/workbook_random.h"

namespace plumb {

/// The Academy's rate, equity and bond fund models. The equations are those of the vector kernels, except
/// that a bond fund earns 0.08333 of its yield a month instead of a twelfth.
class WorkbookModel {
public:
    /// `values` must be complete, hold no formulas and select the Academy's rate model.
    WorkbookModel(const Values& values, const Curve& start, int months);

    /// Returns the ids of the series that `run` can compute. It leaves out a section whose settings the
    /// workbook does not support, and the sections after it.
    std::vector<std::string> series() const;

    /// Returns at least those `ids` that are in series(), which must not be empty, for the workbook's
    /// scenario `number`. Any thread may call it. Throws InputError if a rate or a wealth factor diverges.
    ExactPaths run(const std::vector<std::string>& ids, int number) const;
    /// Does the same on given shocks instead of the workbook's random numbers.
    ExactPaths run(const std::vector<std::string>& ids, const GivenScenario& chosen) const;

private:
    /// The 1Y yield before any floor, and the 20Y yield.
    struct AnchorRates {
        ExactPath shortRate;
        ExactPath longRate;
    };
    /// A path for each correlated shock of a stream.
    using ShockPaths = std::vector<ExactPath>;
    /// Returns at least the first `count` shocks of a stream.
    using DrawShocks = std::function<ShockPaths(const WorkbookStream&, size_t count)>;

    /// Returns `paths` with the series `ids` added. An equity wealth factor that it already holds is kept.
    ExactPaths simulate(const std::vector<std::string>& ids, const DrawShocks& source,
                        ExactPaths paths) const;
    AnchorRates anchorRates(const ShockPaths& shocks) const;
    /// Returns a tenor's Nelson-Siegel yields, floored from month 1. The gap at month 0 fades over a year.
    ExactPath tenorPath(size_t tenor, const AnchorRates& anchors, double floor) const;
    /// Adds the volatility of kEquityIndices[index] to `paths`, and its wealth factor unless already there.
    void addEquity(size_t index, const ShockPaths& shocks, ExactPaths& paths) const;
    /// Adds the wealth factors of the bond and blended funds to `paths`, which must already hold US equity.
    void addFunds(const AnchorRates& anchors, const ShockPaths& shocks, ExactPaths& paths) const;

    Curve m_start;
    size_t m_months;
    SlvParameters m_rates;
    Matrix m_rateMixing;
    std::vector<SlvIndex> m_indices;
    std::vector<BondFund> m_funds;
    FundBlends m_blends{};
    Matrix m_fundMixing;
    /// The series ids of each supported section: rates, equity and funds.
    std::vector<std::vector<std::string>> m_groups;
};

} // namespace plumb
