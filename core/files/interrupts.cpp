#include "core/files/interrupts.h"

#include <atomic>
#include <mutex>

#ifdef _WIN32
#include <windows.h>
#else
#include <csignal>
#endif

namespace plumb {
namespace {

std::atomic<int> deferralCount{0};
/// The number of the signal that is waiting, or 0. Any console event of Windows counts as 1.
std::atomic<int> pendingSignal{0};

#ifdef _WIN32

void endAsInterrupted() {
    TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
}

// Windows calls this on a thread of its own, and ends the program as soon as it returns.
BOOL WINAPI handleInterrupt(DWORD /*event*/) {
    pendingSignal = 1;
    while (deferralCount > 0)
        Sleep(10);
    return FALSE;
}

void installInterruptHandler() {
    SetConsoleCtrlHandler(handleInterrupt, TRUE);
}

#else

void endAsInterrupted() {
    std::signal(pendingSignal, SIG_DFL);
    std::raise(pendingSignal);
}

void handleInterrupt(int number) {
    pendingSignal = number;
    if (deferralCount == 0)
        endAsInterrupted();
}

void installInterruptHandler() {
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction action {};
        // A signal that the caller ignores, as nohup does, stays ignored.
        if (sigaction(number, nullptr, &action) != 0 || action.sa_handler == SIG_IGN)
            continue;
        action.sa_handler = handleInterrupt;
        action.sa_flags = SA_RESTART;
        sigaction(number, &action, nullptr);
    }
}

#endif

} // namespace

InterruptDeferral::InterruptDeferral() {
    static std::once_flag installed;
    std::call_once(installed, installInterruptHandler);
    if (deferralCount++ == 0 && isInterruptPending())
        endAsInterrupted();
}

InterruptDeferral::~InterruptDeferral() {
    if (--deferralCount == 0 && isInterruptPending())
        endAsInterrupted();
}

bool isInterruptPending() {
    return pendingSignal != 0;
}

} // namespace plumb
