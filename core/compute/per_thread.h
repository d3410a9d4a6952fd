#pragma once

#include <tbb/enumerable_thread_specific.h>

namespace plumb {

/// In place of thread_local, whose destructors MinGW runs on freed memory (GCC's bug 80816).
template <class Value>
using PerThread = tbb::enumerable_thread_specific<Value>;

} // namespace plumb
