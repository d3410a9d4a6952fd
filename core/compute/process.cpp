#include "core/compute/process.h"

#include "core/files/text_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>

#ifdef _WIN32
#include <QtCore/QProcess>
#include <fcntl.h>
#include <io.h>
#include <windows.h>
// shellapi.h must follow windows.h.
#include <shellapi.h>
#else
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

namespace plumb {

#ifdef _WIN32

namespace {

bool hasStandardError() {
    const DWORD kind = GetFileType(GetStdHandle(STD_ERROR_HANDLE));
    return kind == FILE_TYPE_DISK || kind == FILE_TYPE_PIPE || GetConsoleCP() != 0;
}

} // namespace

std::vector<std::string> commandLineArguments(int argc, char** /*argv*/) {
    wchar_t** const wide = CommandLineToArgvW(GetCommandLineW(), &argc);
    std::vector<std::string> arguments;
    for (int i = 1; i < argc; ++i)
        arguments.push_back(pathToUtf8(wide[i]));
    LocalFree(wide);
    return arguments;
}

void configureStandardStreams() {
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    // Windows buffers output to a pipe, even on standard error.
    std::setvbuf(stderr, nullptr, _IONBF, 0);
}

void runProgramAndExit(const std::string& program, std::vector<std::string> arguments) {
    std::wstring self(UNICODE_STRING_MAX_CHARS, L'\0');
    self.resize(GetModuleFileNameW(nullptr, self.data(), static_cast<DWORD>(self.size())));
    const std::filesystem::path path = std::filesystem::path(self).replace_filename(program + ".exe");
    QStringList list;
    std::ranges::transform(arguments, std::back_inserter(list), QString::fromStdString);
    QProcess child;
    child.start(QString::fromStdWString(path.native()), list);
    if (!child.waitForStarted(-1))
        return;
    child.waitForFinished(-1);
    // A GUI program cannot write to its parent's console, so its messages are collected and printed here.
    fmt::print(stderr, "{}", child.readAllStandardError().toStdString());
    std::_Exit(child.exitCode());
}

#else

void configureStandardStreams() {}

// QProcess takes arguments as QString, which would corrupt a file name that is not valid UTF-8.
void runProgramAndExit(const std::string& program, std::vector<std::string> arguments) {
    std::error_code error;
    const std::string path = std::filesystem::read_symlink("/proc/self/exe", error).replace_filename(program);
    arguments.insert(arguments.begin(), path);
    std::vector<char*> pointers(arguments.size() + 1);
    std::ranges::transform(arguments, pointers.begin(),
                           [](std::string& argument) { return argument.data(); });
    // During an exec, Linux refuses new threads, and oneTBB aborts if it was starting one. So spawn and wait.
    pid_t child = 0;
    if (posix_spawnp(&child, path.c_str(), nullptr, nullptr, pointers.data(), environ) != 0)
        return;
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    constexpr int kSignaled = 128;
    std::_Exit(WIFEXITED(status) ? WEXITSTATUS(status) : kSignaled + WTERMSIG(status));
}

std::vector<std::string> commandLineArguments(int argc, char** argv) {
    return {argv + std::min(argc, 1), argv + argc};
}

#endif

void printFatalError(const char* program, const char* message) noexcept {
    try {
#ifdef _WIN32
        if (!hasStandardError()) {
            MessageBoxW(nullptr, QString(message).toStdWString().c_str(), L"Plumbline", MB_ICONERROR);
            return;
        }
#endif
        // Unlike a stream, fmt gives a Windows console its text in Unicode, whatever the code page.
        fmt::print(stderr, "{}: {}\n", program, message);
    } catch (const std::exception&) {
        // The message has nowhere else to go, and the exit code still reports the failure.
        return;
    }
}

} // namespace plumb
