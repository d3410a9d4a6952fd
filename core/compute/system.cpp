#include "core/compute/system.h"

#include <algorithm>
#include <fstream>
#include <new>

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace plumb {

std::shared_ptr<float> allocateFloats(size_t count) {
    const size_t bytes = count * sizeof(float);
#ifdef MADV_HUGEPAGE
    // Faulting a series in by 4 kB pages costs several times as much as simulating it.
    if (bytes >= kHugePageBytes) {
        const size_t used = (bytes + kHugePageBytes - 1) / kHugePageBytes * kHugePageBytes;
        const size_t mapped = used + kHugePageBytes;
        void* const base = mmap(nullptr, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (base == MAP_FAILED)
            throw std::bad_alloc();
        void* aligned = base;
        size_t capacity = mapped;
        std::align(kHugePageBytes, used, aligned, capacity);
        madvise(aligned, bytes / kHugePageBytes * kHugePageBytes, MADV_HUGEPAGE);
        return {static_cast<float*>(aligned), [base, mapped](float*) { munmap(base, mapped); }};
    }
#endif
    static constexpr std::align_val_t alignment{64};
    return {static_cast<float*>(::operator new(bytes, alignment)),
            [](float* floats) { ::operator delete(floats, alignment); }};
}

void lowerThreadPriority() {
#ifdef _WIN32
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
#elif defined(__linux__)
    // Linux keeps a nice value for each thread, and a new thread inherits the value of its creator.
    constexpr int kNiceIncrement = 8;
    const auto thread = static_cast<id_t>(gettid());
    setpriority(PRIO_PROCESS, thread,
                getpriority(PRIO_PROCESS, static_cast<id_t>(getpid())) + kNiceIncrement);
#endif
}

size_t usableMemoryBytes() {
#ifdef _WIN32
    MEMORYSTATUSEX status{.dwLength = sizeof(MEMORYSTATUSEX)};
    GlobalMemoryStatusEx(&status);
    return status.ullTotalPhys;
#else
    size_t bytes = static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<size_t>(sysconf(_SC_PAGESIZE));
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0)
        bytes = std::min<size_t>(bytes, limit.rlim_cur);
    if (size_t container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container)
        bytes = std::min(bytes, container);
    return bytes;
#endif
}

} // namespace plumb
