#pragma once

#include <exception>
#include <functional>
#include <stop_token>
#include <string_view>

namespace plumb {

class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "The run was cancelled."; }
};

/// The link between long work and whoever waits for it: progress out, cancellation in.
class Job {
public:
    using Progress = std::function<void(double fraction, std::string_view stage)>;

    Job() = default;
    Job(std::stop_token stop, Progress progress) : m_stop(std::move(stop)), m_progress(std::move(progress)) {}

    bool isCancelled() const { return m_stop.stop_requested(); }
    /// Throws Cancelled once a stop has been asked for. Safe on any thread.
    void check() const {
        if (m_stop.stop_requested())
            throw Cancelled();
    }

    void report(double fraction, std::string_view stage) const {
        check();
        if (m_progress)
            m_progress(fraction, stage);
    }

    /// One that can be cancelled, and reports nothing.
    Job quiet() const { return {m_stop, nullptr}; }

    /// A job whose progress from 0 to 1 fills the given stretch of this one's.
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
