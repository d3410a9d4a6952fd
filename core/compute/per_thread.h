// A replacement for thread_local, whose destructors MinGW runs on freed memory (GCC bug 80816).
#pragma once

#include <tbb/enumerable_thread_specific.h>

namespace plumb {

template <class Value>
using PerThread = tbb::enumerable_thread_specific<Value>;

} // namespace plumb
