// Parallel loops, and control of the number of threads that they use.
#pragma once

#include "core/compute/job.h"

#include <memory>

namespace plumb {

/// Runs task(0) to task(count - 1) in parallel and waits. Each task must write only its own results, so that
/// nothing depends on scheduling. Rethrows a task's exception, and throws Canceled if the job is canceled.
void parallelFor(int count, const Job& job, const std::function<void(int)>& task);

/// Works like parallelFor, but runs every task, and then rethrows the exception of the first that failed. So
/// the error that a user sees does not depend on scheduling.
void parallelForInOrder(int count, const Job& job, const std::function<void(int)>& task);

/// Returns the number of threads that `parallelFor` may use.
int threadCount();

/// Caps the number of threads that `parallelFor` uses for as long as the object lives.
class ThreadLimit {
public:
    explicit ThreadLimit(int threads);

private:
    std::shared_ptr<void> m_control;
};

} // namespace plumb
