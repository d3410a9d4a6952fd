#include "core/compute/process.h"

#include "core/files/text_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
// After windows.h, which it needs.
#include <shellapi.h>
#else
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

namespace plumb {

#ifdef _WIN32

namespace {

std::wstring wideOf(const std::string& text) {
    const auto size = static_cast<int>(text.size());
    std::wstring wide(text.size(), L'\0');
    wide.resize(static_cast<size_t>(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
    return wide;
}

/// Backslashes are doubled only before a quotation mark.
std::wstring quotedArgument(const std::wstring& argument) {
    std::wstring quoted = L"\"";
    size_t slashes = 0;
    for (const wchar_t letter : argument) {
        if (letter == L'"')
            quoted.append(slashes + 1, L'\\');
        slashes = letter == L'\\' ? slashes + 1 : 0;
        quoted += letter;
    }
    return quoted + std::wstring(slashes, L'\\') + L'"';
}

/// All that a process writes until it ends. The pipe may stay open longer, in a program that it has started.
std::string readUntilEnded(HANDLE pipe, HANDLE process) {
    constexpr DWORD kPauseMs = 20;
    std::string text;
    std::array<char, 4096> piece{};
    for (bool running = true; running;) {
        running = WaitForSingleObject(process, kPauseMs) == WAIT_TIMEOUT;
        DWORD count = 0;
        while (PeekNamedPipe(pipe, nullptr, 0, nullptr, &count, nullptr) != 0 && count > 0 &&
               ReadFile(pipe, piece.data(), piece.size(), &count, nullptr) != 0)
            text.append(piece.data(), count);
    }
    return text;
}

bool hasStandardError() {
    const DWORD kind = GetFileType(GetStdHandle(STD_ERROR_HANDLE));
    return kind == FILE_TYPE_DISK || kind == FILE_TYPE_PIPE || GetConsoleCP() != 0;
}

} // namespace

std::vector<std::string> argumentsInUtf8(int argc, char** /*argv*/) {
    wchar_t** const wide = CommandLineToArgvW(GetCommandLineW(), &argc);
    std::vector<std::string> arguments;
    for (int i = 1; i < argc; ++i)
        arguments.push_back(pathToUtf8(wide[i]));
    LocalFree(wide);
    return arguments;
}

void prepareOutput() {
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    // Windows holds back what goes to a pipe, even on standard error.
    std::setvbuf(stderr, nullptr, _IONBF, 0);
}

void handOverTo(const std::string& program, std::vector<std::string> arguments) {
    std::wstring own(UNICODE_STRING_MAX_CHARS, L'\0');
    own.resize(GetModuleFileNameW(nullptr, own.data(), static_cast<DWORD>(own.size())));
    const std::filesystem::path path = std::filesystem::path(own).replace_filename(program + ".exe");
    std::wstring line = quotedArgument(path.wstring());
    for (const std::string& argument : arguments)
        line += L' ' + quotedArgument(wideOf(argument));
    // A program with a window cannot write to this one's console, so its messages are passed on.
    SECURITY_ATTRIBUTES inherited{.nLength = sizeof(SECURITY_ATTRIBUTES), .bInheritHandle = TRUE};
    STARTUPINFOW startup{.cb = sizeof(STARTUPINFOW), .dwFlags = STARTF_USESTDHANDLES};
    HANDLE messages = nullptr;
    if (CreatePipe(&messages, &startup.hStdError, &inherited, 0) == 0)
        return;
    PROCESS_INFORMATION process{};
    const bool started = CreateProcessW(path.c_str(), line.data(), nullptr, nullptr, TRUE, 0, nullptr,
                                        nullptr, &startup, &process) != 0;
    CloseHandle(startup.hStdError);
    if (started)
        fmt::print(stderr, "{}", readUntilEnded(messages, process.hProcess));
    CloseHandle(messages);
    if (!started)
        return;
    DWORD code = 0;

    GetExitCodeProcess(process.hProcess, &code);
    std::_Exit(static_cast<int>(code));
}

#else

void prepareOutput() {}

void handOverTo(const std::string& program, std::vector<std::string> arguments) {
    std::error_code error;
    const std::string path = std::filesystem::read_symlink("/proc/self/exe", error).replace_filename(program);
    arguments.insert(arguments.begin(), path);
    std::vector<char*> pointers(arguments.size() + 1);
    std::ranges::transform(arguments, pointers.begin(),
                           [](std::string& argument) { return argument.data(); });
    // Not exec: while that is under way, Linux refuses new threads, and oneTBB aborts if it was starting one.
    pid_t child = 0;
    if (posix_spawnp(&child, path.c_str(), nullptr, nullptr, pointers.data(), environ) != 0)
        return;
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    constexpr int kSignalled = 128;
    std::_Exit(WIFEXITED(status) ? WEXITSTATUS(status) : kSignalled + WTERMSIG(status));
}

std::vector<std::string> argumentsInUtf8(int argc, char** argv) {
    return {argv + std::min(argc, 1), argv + argc};
}

#endif

void reportFailure(const char* program, const char* message) noexcept {
    try {
#ifdef _WIN32
        if (!hasStandardError()) {
            MessageBoxW(nullptr, wideOf(message).c_str(), L"Plumbline", MB_ICONERROR);
            return;
        }
#endif
        // Unlike a stream, fmt gives a Windows console its text in Unicode, whatever the code page.
        fmt::print(stderr, "{}: {}\n", program, message);
    } catch (const std::exception&) {
        // There is nowhere else to say it, and the exit code still tells.
        return;
    }
}

} // namespace plumb
