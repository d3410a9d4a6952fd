#include "core/compute/parallel.h"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <vector>

namespace plumb {

void parallelFor(int count, const Job& job, const std::function<void(int)>& task) {
#ifdef _WIN32
    // This handle is never released. Otherwise the last thread to use oneTBB would shut it down on exit, and
    // MinGW's thread-exit lock would deadlock with that of Windows.
    [[maybe_unused]] static const auto* const keptAlive = new tbb::task_scheduler_handle(tbb::attach());
#endif
    const auto checked = [&](int index) {
        job.throwIfCanceled();
        task(index);
    };
    if (count == 1)
        checked(0);
    else
        tbb::parallel_for(0, count, checked);
}

void parallelForInOrder(int count, const Job& job, const std::function<void(int)>& task) {
    std::vector<std::exception_ptr> failures(static_cast<size_t>(count));
    parallelFor(count, job, [&](int index) {
        try {
            task(index);
        } catch (...) {
            failures[static_cast<size_t>(index)] = std::current_exception();
        }
    });
    for (const std::exception_ptr& failure : failures)
        if (failure)
            std::rethrow_exception(failure);
}

int threadCount() {
    return static_cast<int>(tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
}

ThreadLimit::ThreadLimit(int threads)
    : m_control(std::make_shared<tbb::global_control>(tbb::global_control::max_allowed_parallelism,
                                                      static_cast<size_t>(threads))) {}

} // namespace plumb
