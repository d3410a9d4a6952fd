#pragma once

#include <cstddef>
#include <memory>

namespace plumb {

inline constexpr size_t kHugePage = size_t{2} << 20U;

/// Uninitialised floats, aligned for the widest vector. Throws std::bad_alloc.
std::shared_ptr<float> allocateFloats(size_t count);

/// The bytes that this process can hope to use.
size_t machineMemory();

/// Lets other threads go before the calling one, where the system allows it.
void lowerThreadPriority();

/// Has the first megabytes of the heap mapped at once, which is far quicker than a page at a time.
void prepareHeap();

} // namespace plumb
