#pragma once

#include "core/compute/shared.h"

#include <string>
#include <string_view>
#include <vector>

namespace plumb {

inline constexpr int kOldestAge = 150;

/// The chance of dying within a year, at each age in turn.
struct MortalityTable {
    /// A bundled table's name, or else a hash of the rest.
    std::string key;
    std::string title;
    int firstAge = 0;
    std::vector<double> rates;

    int lastAge() const { return firstAge + static_cast<int>(rates.size()) - 1; }
    /// Nobody outlives the table, and no multiple makes a certain death less so.
    double rate(int age, double multiple) const;
};

std::vector<std::string> bundledMortalityNames();
/// Null if there is none of that name.
Shared<MortalityTable> bundledMortality(std::string_view name);
/// A user's. Throws InputError, placed as given, unless the rates are chances at ages that people reach.
Shared<MortalityTable> ownMortality(std::string title, int firstAge, std::vector<double> rates,
                                    const std::string& place);

} // namespace plumb
