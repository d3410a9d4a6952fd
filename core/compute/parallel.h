#pragma once

#include "core/compute/job.h"

#include <functional>
#include <memory>

namespace plumb {

/// Runs task(0) to task(count - 1) on all cores. Each task must write only its own results, so that
/// nothing depends on how they were shared out.
void parallelFor(int count, const Job& job, const std::function<void(int)>& task);

/// How many threads `parallelFor` may use.
int threadCount();

/// Caps the number of threads for as long as it lives.
class ThreadLimit {
public:
    explicit ThreadLimit(int threads);

private:
    std::shared_ptr<void> m_control;
};

} // namespace plumb
