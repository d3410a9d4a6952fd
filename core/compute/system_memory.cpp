// The one file that calls the operating system directly.
#include "core/compute/system_memory.h"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <new>

#ifdef _WIN32
#define NOMINMAX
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
    constexpr size_t hugePage = size_t{2} << 20U;
    if (bytes >= hugePage) {
        const size_t used = (bytes + hugePage - 1) / hugePage * hugePage;
        const size_t mapped = used + hugePage;
        void* const base = mmap(nullptr, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (base == MAP_FAILED)
            throw std::bad_alloc();
        void* aligned = base;
        size_t room = mapped;
        std::align(hugePage, used, aligned, room);
        madvise(aligned, used, MADV_HUGEPAGE);
        return {static_cast<float*>(aligned), [base, mapped](float*) { munmap(base, mapped); }};
    }
#endif
    static constexpr std::align_val_t alignment{64};
    return {static_cast<float*>(::operator new(bytes, alignment)),
            [](float* floats) { ::operator delete(floats, alignment); }};
}

size_t machineMemory() {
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
