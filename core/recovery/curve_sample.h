// Holds the yield curves from which a generator is estimated.
#pragma once

#include "core/compute/matrix.h"
#include "core/models/rates/rate_floor.h"
#include "core/scenarios/imported_set.h"

#include <algorithm>

namespace plumb {

/// Every month's curve in some of a file's scenarios.
class CurveSample {
public:
    /// Loads the yields of one kind, kSpot or kPar, at these tenors in months. A large file is thinned to
    /// evenly spaced scenarios.
    CurveSample(const ImportedSet& files, const char* kind, std::vector<int> tenors, const Job& job);

    const std::vector<int>& tenors() const { return m_tenors; }
    int scenarios() const { return m_scenarios; }
    int months() const { return m_months; }
    std::span<const float> curve(int month, int scenario) const {
        return std::span(m_rates).subspan(offsetOf(month, scenario), m_tenors.size());
    }
    float lowestRate(int month, int scenario) const { return std::ranges::min(curve(month, scenario)); }

    /// Returns the mean curve of each month, from month 0.
    Matrix meanCurves() const;
    /// Returns the sample with every rate taken back through a floor that acts on spot rates.
    CurveSample unfloored(const RateFloor& floor) const;
    /// Returns every `groups`th scenario, starting at index `group`.
    CurveSample group(int group, int groups) const;

private:
    CurveSample() = default;

    size_t offsetOf(int month, int scenario) const {
        return (static_cast<size_t>(month) * static_cast<size_t>(m_scenarios) +
                static_cast<size_t>(scenario)) *
               m_tenors.size();
    }

    std::vector<int> m_tenors;
    int m_scenarios = 0;
    int m_months = 0;
    std::vector<float> m_rates;
};

/// Returns each of the first 40 months, and then months about 5% apart, up to `months`.
std::vector<int> spacedMonths(int months);

} // namespace plumb
