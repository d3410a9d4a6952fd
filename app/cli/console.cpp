#include "app/cli/console.h"

#include <fmt/format.h>

#include <chrono>
#include <cstdio>

namespace plumb {

int parseCountOption(const std::string& option, const std::string& text, int limit) {
    const std::int64_t count = parseIntegerOption(option, text);
    if (count < 1 || count > limit)
        throw InputError(ErrorCode::OutOfRange, option,
                         fmt::format("{} is outside the limit of 1 to {}.", count, formatCount(limit)));
    return static_cast<int>(count);
}

std::optional<ThreadLimit> threadLimit(const OutputOptions& output) {
    constexpr int kMaxThreads = 1024;
    if (!output.threads)
        return std::nullopt;
    return ThreadLimit(parseCountOption("threads", *output.threads, kMaxThreads));
}

Job reportingJob() {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::seconds pause{2};
    return {{},
            [next = std::make_shared<Clock::time_point>(Clock::now() + pause),
             pause](double fraction, std::string_view stage) {
                if (Clock::now() < *next)
                    return;
                *next = Clock::now() + pause;
                fmt::print(stderr, "{:3.0f}% {}\n", 100 * fraction, stage);
            }};
}

void printNotices(const Notices& notices) {
    for (const std::string& notice : notices)
        fmt::print(stderr, "Notice: {}\n", notice);
}

void print(const std::string& text) {
    try {
        fmt::print("{}", text);
        if (std::fflush(stdout) == 0)
            return;
    } catch (const std::system_error&) {
        // The failure is reported below, like a failed flush.
    }
    throw InputError(ErrorCode::WriteFailed, "standard output",
                     "the result could not be written. Is the disk full?");
}

} // namespace plumb
