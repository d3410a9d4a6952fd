#pragma once

namespace plumb {

/// While one of these exists, Ctrl-C and other requests to end the program wait, so that a writer can remove
/// its temporary files. The program then ends, as the request asked, when the last one is destroyed.
class InterruptDeferral {
public:
    InterruptDeferral();
    ~InterruptDeferral();
    InterruptDeferral(const InterruptDeferral&) = delete;
    InterruptDeferral& operator=(const InterruptDeferral&) = delete;
};

/// Whether a request to end the program is waiting. A long write checks this often, and gives up if it is.
bool isInterruptPending();

} // namespace plumb
