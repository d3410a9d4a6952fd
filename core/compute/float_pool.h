#pragma once

#include <memory>

namespace plumb {

/// Uninitialised floats, aligned for any vector. Large blocks are used again once they are given back, since
/// the system clears fresh memory, which costs as much as simulating a series. Spare blocks never raise the
/// most that the program has held.
std::shared_ptr<float> takeFloats(size_t count);

/// What `takeFloats` takes from the system for so many.
size_t bytesTakenFor(size_t count);

} // namespace plumb
