// What every subcommand shares: its thread limit, its progress reports and its printing.
#pragma once

#include "app/cli/commands.h"
#include "core/compute/parallel.h"
#include "core/text/words.h"

namespace plumb {

/// Parses an option that must be a whole number from 1 to `limit`. Throws InputError.
int parseCountOption(const std::string& option, const std::string& text, int limit);
std::optional<ThreadLimit> threadLimit(const OutputOptions& output);
/// Reports progress only once a run has kept the user waiting.
Job reportingJob();

void printNotices(const Notices& notices);
/// Writes to standard output. Throws InputError if that fails.
void print(const std::string& text);

/// Holds back the failure to write a file until the result has been printed, so that it is not lost too.
class DeferredWriteErrors {
public:
    void attempt(const std::function<void()>& write) {
        try {
            write();
        } catch (const InputError& error) {
            m_failures.emplace_back(error.what());
        }
    }

    void finish() const {
        if (!m_failures.empty())
            throw InputError(ErrorCode::WriteFailed, "", join(m_failures, " Also, "));
    }

private:
    std::vector<std::string> m_failures;
};

} // namespace plumb
