#pragma once

#include "core/compute/paths.h"

#include <hwy/cache_control.h>

#include <span>

namespace plumb {

/// Asks for floats that will be read soon. The processor does not foresee a jump to another row by itself.
inline void prefetch(std::span<const float> values) {
    constexpr size_t kFloatsInALine = 16;
    for (size_t i = 0; i < values.size(); i += kFloatsInALine)
        hwy::Prefetch(&values[i]);
}

/// For a block that is stepping through the months, and has come to this one.
inline void prefetchAhead(const Paths& paths, int month, Block block) {
    if (month + 2 <= paths.months())
        prefetch({paths.row(month + 2) + block.first, block.count});
}

} // namespace plumb
