#include <cstdint>

// As it loads, Highway 1.0 spends some 4 ms measuring its timer (see docs/performance.md). Only its own
// benchmarking tool, which Plumbline does not call, uses the answer. Where symbols can be interposed, this
// one is taken.
#ifdef __ELF__
namespace hwy::platform {

std::uint64_t TimerResolution() { // NOLINT(readability-identifier-naming): Highway's name
    return 1;
}

} // namespace hwy::platform
#endif
