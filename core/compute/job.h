// Progress reporting and cancellation for long-running work.
#pragma once

#include <exception>
#include <functional>
#include <stop_token>
#include <string_view>

namespace plumb {

class Canceled : public std::exception {
public:
    const char* what() const noexcept override { return "The run was cancelled."; }
};

/// The caller's link to long-running work. A default-constructed Job reports nothing and is never canceled.
class Job {
public:
    using Progress = std::function<void(double fraction, std::string_view stage)>;

    Job() = default;
    Job(std::stop_token stop, Progress progress) : m_stop(std::move(stop)), m_progress(std::move(progress)) {}

    bool isCanceled() const { return m_stop.stop_requested(); }
    /// Throws Canceled if a stop has been requested. Any thread may call this.
    void throwIfCanceled() const {
        if (isCanceled())
            throw Canceled();
    }

    /// Reports progress from 0 to 1 and the name of the current stage. Throws Canceled after a stop request.
    void report(double fraction, std::string_view stage) const {
        throwIfCanceled();
        if (m_progress)
            m_progress(fraction, stage);
    }

    /// Returns a job that is canceled along with this one but reports no progress.
    Job quiet() const { return {m_stop, nullptr}; }

    /// Returns a job for a subtask. Its progress from 0 to 1 is reported as this job's from `from` to `to`.
    Job part(double from, double to) const {
        return {m_stop, [whole = *this, from, to](double fraction, std::string_view stage) {
                    whole.report(from + fraction * (to - from), stage);
                }};
    }

private:
    std::stop_token m_stop;
    Progress m_progress;
};

} // namespace plumb
