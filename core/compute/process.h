#pragma once

#include <string>
#include <vector>

namespace plumb {

/// The command line in UTF-8, without the program's name. Windows gives main() its code page instead.
std::vector<std::string> argumentsInUtf8(int argc, char** argv);

/// Has standard output carry the same bytes on every system. Windows would change the ends of its lines.
void prepareOutput();

/// Writes "program: message" to standard error. A program that Windows started without one shows a box.
void reportFailure(const char* program, const char* message) noexcept;

/// Hands over to another program in this one's folder, and ends with its exit code. Returns only if that
/// program cannot be started. All text is UTF-8.
void handOverTo(const std::string& program, std::vector<std::string> arguments);

} // namespace plumb
