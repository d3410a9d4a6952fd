// Recycles large float arrays, because zeroing new memory costs the system as much as simulating a series.
#pragma once

#include <memory>

namespace plumb {

/// Returns `count` uninitialized floats, aligned for any SIMD vector. Blocks of 1 MiB or more return to the
/// pool when released. The pool keeps up to 256 MiB, and frees spare blocks before it allocates a new one.
std::shared_ptr<float> allocatePooledFloats(size_t count);

/// Returns the pool's spare blocks to the system.
void releaseSpareFloats();

/// Returns the number of bytes, including padding, that `allocatePooledFloats(count)` takes from the system.
size_t pooledBytes(size_t count);

} // namespace plumb
