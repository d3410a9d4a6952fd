// Gives a program its arguments, standard streams and child processes in the same way on Linux and Windows.
#pragma once

#include <string>
#include <vector>

namespace plumb {

/// Returns the arguments after the program's name. Windows gives main() its code page, so there they are
/// read again and converted to UTF-8. On Linux they are the exact bytes, which need not be valid UTF-8.
std::vector<std::string> commandLineArguments(int argc, char** argv);

/// Stops Windows from changing the line endings of standard output and error, and from buffering the latter.
void configureStandardStreams();

/// Writes "program: message" to standard error, or shows a message box if Windows gave the process none.
void printFatalError(const char* program, const char* message) noexcept;

/// Runs a program from this executable's folder, passes on its standard error, and exits with its exit code
/// (128 plus the signal's number if a signal ended it). Returns only if the program cannot be started.
/// `program` has no extension, and the arguments are encoded as commandLineArguments() returns them.
void runProgramAndExit(const std::string& program, std::vector<std::string> arguments);

} // namespace plumb
