#pragma once

#include "core/contracts/contract.h"
#include "core/contracts/measures.h"
#include "core/contracts/projection.h"

#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace plumb {

struct Measure {
    MeasureKind kind = MeasureKind::Mean;
    double value = kUndefined;
    std::optional<Interval> interval;
};

/// VM-20's stochastic exclusion ratio test (6.A.2).
struct ExclusionTest {
    static constexpr double kLimit = 0.06;
    /// Of the 16 scenarios, in their order.
    std::vector<DeterministicReserve> scenarios;

    /// a, b and c.
    double baseline() const;
    double largest() const;
    double benefits() const;
    /// The number of b's scenario. Of two with the same reserve, the first.
    int worstScenario() const;
    double ratio() const { return (largest() - baseline()) / benefits(); }
    bool passes() const { return ratio() < kLimit; }
};

/// What a run found for one contract, or for one block of the user's own results.
struct Reserve {
    std::string name;
    /// The contract's preset. Empty for a block.
    std::string base;
    /// Why it has no figures, or what a reader of them must know.
    std::string note;
    std::vector<Measure> measures;
    /// Of the figure, by level. Empty if it could not be valued.
    std::map<double, double> percentiles;
    std::optional<ExclusionTest> exclusion;

    bool isValued() const { return !percentiles.empty(); }
    /// Release 0.2 stored such reserves. Their measures cannot be compared with those on matched assets.
    bool hasUnmatchedAssets() const { return !std::isnan(measure(MeasureKind::MatchedCte70).value); }
    /// Undefined if it has none of the kind.
    Measure measure(MeasureKind kind) const;
    /// C-3 Phase I for the contract whose figure is made for that, and else a quarter of CTE 98 less CTE 70.
    MeasureKind capitalMeasure() const;
};

/// `outcomes` are the contract's, or empty for a block. Without figures, its measures are undefined.
Reserve measureReserve(std::string name, std::string base, const RankedFigures* figures,
                       const std::vector<Outcome>& outcomes);

/// What is reported so many months into the phase-in of VM-20 (2.J) and VM-21 (2.C), while neither reserve
/// changes.
inline constexpr int kPhaseInMonths = 36;
double phasedIn(double onNew, double onOld, int months);

} // namespace plumb
