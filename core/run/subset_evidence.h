#pragma once

#include "core/contracts/measures.h"
#include "core/run/request.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace plumb {

class Engine;

// A subset's error in a measure is its figure less the whole set's, as a share of `errorScale`.

/// The whole set's figure or, where that is nearer to nothing, a tenth of its CTE 98.
double errorScale(const RankedFigures& whole, MeasureKind measure);

/// One measure of one contract or block, on subsets of every size.
struct SubsetErrors {
    std::string name;
    /// Why it has none.
    std::string note;
    bool isNearNothing = false;
    /// For each size. A picker that cannot read these scenarios is left out.
    std::map<Picker, std::vector<double>> byPicker;
    /// From the 5th to the 95th percentile of subsets that are drawn at random.
    std::vector<Interval> atRandom;
};

struct SubsetEvidence {
    std::vector<int> sizes;
    std::vector<SubsetErrors> reserves;
};

inline constexpr int kRandomSubsets = 200;

/// At the usual sizes that are under the whole set's, and at the request's own.
SubsetEvidence subsetEvidence(const RunRequest& request, MeasureKind measure, Engine& engine, const Job& job);

/// The smallest of the sizes from which every error is within the tolerance, either way. Empty if there is
/// none.
std::optional<int> smallestWithin(double tolerance, const std::vector<int>& sizes,
                                  const std::vector<double>& errors);

/// How one picker errs in one measure of one contract or block, over many sets.
struct PickerBias {
    std::string name;
    MeasureKind measure = MeasureKind::Cte70;
    Picker picker = Picker::Academy;
    /// Whether the sets are of other seeds. Results that cannot be made again have random halves of their
    /// set.
    bool bySeeds = false;
    /// Their mean, with its 95% interval.
    Estimate mean;
    double rootMeanSquare = kUndefined;
    int understated = 0;

    bool isLow() const { return mean.interval && mean.interval->high < 0; }
    bool isHigh() const { return mean.interval && mean.interval->low > 0; }
};

inline constexpr int kBiasTrials = 20;

/// Of CTE 70 and CTE 98. What the whole set cannot value, or has too few scenarios to halve, is left out.
std::vector<PickerBias> pickerBiases(const RunRequest& request, int size, const std::vector<Picker>& pickers,
                                     Engine& engine, const Job& job);

} // namespace plumb
