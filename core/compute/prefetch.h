// Cache prefetching for kernels, because the processor does not predict the jump from one row to another.
#pragma once

#include "core/compute/paths.h"

#include <hwy/cache_control.h>

namespace plumb {

inline void prefetch(std::span<const float> values) {
    constexpr size_t kFloatsPerCacheLine = 16;
    for (size_t i = 0; i < values.size(); i += kFloatsPerCacheLine)
        hwy::Prefetch(&values[i]);
}

/// Prefetches the block's values at `month` + 2, if the paths reach that far.
inline void prefetchAhead(const Paths& paths, int month, Block block) {
    if (month + 2 <= paths.months())
        prefetch({paths.row(month + 2) + block.first, block.count});
}

} // namespace plumb
