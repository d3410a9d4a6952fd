// Postpones Ctrl-C and other requests to end the program while files are being written.
#pragma once

namespace plumb {

/// Holds back SIGINT, SIGTERM and SIGHUP, or Windows' console events, so that a writer can remove its
/// temporary files. The program then ends, as the request asked, when the last deferral is destroyed.
class InterruptDeferral {
public:
    InterruptDeferral();
    ~InterruptDeferral();
    InterruptDeferral(const InterruptDeferral&) = delete;
    InterruptDeferral& operator=(const InterruptDeferral&) = delete;
};

/// Returns true if a request to end the program is being held back. A long write should then give up.
bool isInterruptPending();

} // namespace plumb
