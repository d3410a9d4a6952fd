#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace plumb {

void sortAscending(std::span<float> values);

/// The sign, the exponent and the first seven bits of the fraction.
inline std::uint16_t leadingBits(float value) {
    return static_cast<std::uint16_t>(std::bit_cast<std::uint32_t>(value) >> 16U);
}

/// Appends the values whose leading bits are among a few.
void keepByLeadingBits(std::span<const float> values, std::span<const std::int16_t> wanted,
                       std::vector<float>& kept);

/// The values that would stand at these ranks, counted from 0 and ascending, if all were sorted. Only the
/// neighbourhoods of those ranks are. No value may be NaN.
std::vector<float> valuesAtRanks(std::span<const float> values, const std::vector<size_t>& ranks);

} // namespace plumb
