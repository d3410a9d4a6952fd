// Vectorized sorting and selection of floats, for percentiles.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace plumb {

void sortAscending(std::span<float> values);

/// Returns the top 16 bits of a float: the sign, the exponent and the first seven bits of the fraction.
inline std::uint16_t leadingBits(float value) {
    return static_cast<std::uint16_t>(std::bit_cast<std::uint32_t>(value) >> 16U);
}

/// Appends to `kept` the values whose leadingBits are in `wanted`, which should be short.
void keepByLeadingBits(std::span<const float> values, std::span<const std::int16_t> wanted,
                       std::vector<float>& kept);

/// Returns the values that would be at these ascending, zero-based ranks if all were sorted. Only the values
/// near those ranks are sorted. No value may be NaN.
std::vector<float> valuesAtRanks(std::span<const float> values, const std::vector<size_t>& ranks);

} // namespace plumb
