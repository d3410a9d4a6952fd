#include "core/compute/system.h"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <new>

#ifdef _WIN32
#include <windows.h>
#else
#ifdef __GLIBC__
#include <malloc.h>
#endif
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace plumb {

std::shared_ptr<float> allocateFloats(size_t count) {
    const size_t bytes = count * sizeof(float);
#ifdef MADV_HUGEPAGE
    // Faulting a series in by 4 kB pages costs several times as much as simulating it.
    if (bytes >= kHugePage) {
        const size_t used = (bytes + kHugePage - 1) / kHugePage * kHugePage;
        const size_t mapped = used + kHugePage;
        void* const base = mmap(nullptr, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (base == MAP_FAILED)
            throw std::bad_alloc();
        void* aligned = base;
        size_t capacity = mapped;
        std::align(kHugePage, used, aligned, capacity);
        madvise(aligned, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
        return {static_cast<float*>(aligned), [base, mapped](float*) { munmap(base, mapped); }};
    }
#endif
    static constexpr std::align_val_t alignment{64};
    return {static_cast<float*>(::operator new(bytes, alignment)),
            [](float* floats) { ::operator delete(floats, alignment); }};
}

void prepareHeap() {
#if defined(__GLIBC__) && defined(MADV_POPULATE_WRITE)
    // The heap takes this much more than it needs whenever it grows, and keeps that when it shrinks.
    size_t bytes = size_t{3} << 20U;
    mallopt(M_TOP_PAD, static_cast<int>(bytes));
    mallopt(M_MMAP_THRESHOLD, static_cast<int>(2 * bytes));
    std::allocator<char> heap;
    char* const block = heap.allocate(bytes);
    void* pages = block;
    const size_t whole = bytes;
    if (std::align(static_cast<size_t>(sysconf(_SC_PAGESIZE)), 1, pages, bytes) != nullptr)
        madvise(pages, bytes, MADV_POPULATE_WRITE);
    heap.deallocate(block, whole);
#endif
}

void lowerThreadPriority() {
#ifdef _WIN32
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
#elif defined(__linux__)
    // Here each thread has a niceness of its own, which those that it starts inherit.
    constexpr int kLower = 8;
    const auto thread = static_cast<id_t>(gettid());
    setpriority(PRIO_PROCESS, thread, getpriority(PRIO_PROCESS, static_cast<id_t>(getpid())) + kLower);
#endif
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
