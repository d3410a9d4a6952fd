// Asks the operating system for memory and for thread priorities.
#pragma once

#include <cstddef>
#include <memory>

namespace plumb {

inline constexpr size_t kHugePageBytes = size_t{2} << 20U;

/// Returns an uninitialized array, aligned for the widest SIMD vector. Throws std::bad_alloc.
std::shared_ptr<float> allocateFloats(size_t count);

/// Returns the bytes of physical memory or, on Linux, the address-space or container limit if that is lower.
size_t usableMemoryBytes();

/// Lowers the scheduling priority of the calling thread, where the system allows it.
void lowerThreadPriority();

} // namespace plumb
