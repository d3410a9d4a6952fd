#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace plumb {

inline constexpr size_t kHugePage = size_t{2} << 20U;

/// Uninitialised floats, aligned for the widest vector. Throws std::bad_alloc.
std::shared_ptr<float> allocateFloats(size_t count);

/// The bytes that this process can hope to use.
size_t machineMemory();

/// Lets other threads go before the calling one, where the system allows it.
void lowerThreadPriority();

/// Hands over to another program in this one's folder, and ends with its exit code. Returns only if that
/// program cannot be started. All text is UTF-8.
void handOverTo(const std::string& program, std::vector<std::string> arguments);

/// The command line in UTF-8, without the program's name. Windows gives main() its code page instead.
std::vector<std::string> argumentsInUtf8(int argc, char** argv);

/// Has the first megabytes of the heap mapped at once, which is far quicker than a page at a time.
void prepareHeap();

} // namespace plumb
