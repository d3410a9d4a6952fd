// Declares mortality tables, both bundled and supplied by the user.
#pragma once

#include "core/compute/shared.h"

#include <string>
#include <string_view>
#include <vector>

namespace plumb {

inline constexpr int kMaxAge = 150;

/// The probability of dying within a year, for each age from `firstAge`.
struct MortalityTable {
    /// A bundled table's name, or else a hash of the other members.
    std::string key;
    std::string title;
    int firstAge = 0;
    std::vector<double> rates;

    int lastAge() const { return firstAge + static_cast<int>(rates.size()) - 1; }
    /// Returns `multiple` times the rate, up to 1. A rate of 1, as at any age past the last, stays 1. Throws
    /// std::out_of_range for an age below `firstAge`.
    double rate(int age, double multiple) const;
};

std::vector<std::string> bundledMortalityNames();
/// Returns the bundled table with this name, or null.
Shared<MortalityTable> bundledMortality(std::string_view name);
/// Throws InputError at `place` unless there are rates, all from 0 to 1 and for ages from 0 to kMaxAge.
Shared<MortalityTable> makeMortalityTable(std::string title, int firstAge, std::vector<double> rates,
                                          const std::string& place);

} // namespace plumb
