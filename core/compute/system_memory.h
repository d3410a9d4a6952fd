#pragma once

#include <cstddef>
#include <memory>

namespace plumb {

/// Uninitialised floats, aligned for the widest vector. Throws std::bad_alloc.
std::shared_ptr<float> allocateFloats(size_t count);

/// The bytes that this process can hope to use.
size_t machineMemory();

} // namespace plumb
