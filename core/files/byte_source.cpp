#include "core/files/byte_source.h"

#include "core/files/file_system.h"
#include "core/files/input_files.h"
#include "core/files/text_file.h"
#include "core/text/input_error.h"

#include <fstream>
#include <future>
#include <memory>
#include <sstream>

namespace plumb {

ByteSource openFile(const std::filesystem::path& path) {
    ByteSource source{pathToUtf8(path)};
    if (isPermissionDenied(path))
        throw InputError(ErrorCode::ReadFailed, source.place,
                         "a folder that it is in cannot be opened. Check that you may open it, or have the "
                         "file copied to another.");
    std::error_code error;
    if (!std::filesystem::exists(path, error))
        throw InputError(ErrorCode::FileNotFound, source.place,
                         "there is no such file. Check the name and the folder." + longPathAdvice(path));
    if (std::filesystem::is_directory(path, error))
        throw InputError(ErrorCode::InvalidPath, source.place, "this is a folder. Name a file in it.");
    const auto file = std::make_shared<std::ifstream>(path, std::ios::binary);
    if (!*file)
        throw InputError(ErrorCode::ReadFailed, source.place,
                         "the file cannot be read. Check its permissions, and close it in other programs.");
    recordInput(path);
    if (std::filesystem::is_regular_file(path, error))
        source.size = std::filesystem::file_size(path, error);
    source.read = [file, place = source.place](char* buffer, size_t capacity) {
        if (file->read(buffer, static_cast<std::streamsize>(capacity)).bad())
            throw InputError(ErrorCode::ReadFailed, place,
                             "reading failed part way. Check the disk or the network share.");
        return static_cast<size_t>(file->gcount());
    };
    return source;
}

ByteSource openBytes(std::string bytes, std::string place, bool isWorksheet) {
    const size_t size = bytes.size();
    const auto stream = std::make_shared<std::istringstream>(std::move(bytes));
    const auto read = [stream](char* buffer, size_t capacity) {
        return static_cast<size_t>(stream->read(buffer, static_cast<std::streamsize>(capacity)).gcount());
    };
    return {std::move(place), size, read, isWorksheet};
}

ByteSource observed(ByteSource source, std::function<void(std::string_view)> observe) {
    source.read = [read = std::move(source.read), observe = std::move(observe)](char* buffer,
                                                                                size_t capacity) {
        const size_t count = read(buffer, capacity);
        observe({buffer, count});
        return count;
    };
    return source;
}

ByteSource readAhead(ByteSource source) {
    constexpr size_t kBufferBytes = size_t{8} << 20U;
    if (source.size <= kBufferBytes)
        return source;
    struct Buffers {
        std::string current = std::string(kBufferBytes, '\0'), next = current;
        std::string_view unread;
        /// This member is destroyed first, and so waits for the other thread to finish with `next`.
        std::future<size_t> filling;
    };
    const auto buffers = std::make_shared<Buffers>();
    const auto fill = [read = std::make_shared<decltype(source.read)>(source.read)](std::string& buffer) {
        return std::async(std::launch::async,
                          [read, &buffer] { return (*read)(buffer.data(), buffer.size()); });
    };
    buffers->filling = fill(buffers->next);
    source.read = [buffers, fill](char* into, size_t capacity) {
        size_t done = 0;
        while (done < capacity && (!buffers->unread.empty() || buffers->filling.valid())) {
            if (buffers->unread.empty()) {
                const size_t count = buffers->filling.get();
                buffers->current.swap(buffers->next);
                buffers->unread = {buffers->current.data(), count};
                if (count == buffers->current.size())
                    buffers->filling = fill(buffers->next);
            }
            const size_t copied = buffers->unread.copy(into + done, capacity - done);
            buffers->unread.remove_prefix(copied);
            done += copied;
        }
        return done;
    };
    return source;
}

std::string readAll(const ByteSource& source, int limitMb) {
    const size_t limit = static_cast<size_t>(limitMb) << 20U;
    constexpr size_t kChunkBytes = 65536;
    std::string bytes;
    // The limit is also checked while reading, since a pipe has no size and a zip can lie about it.
    for (size_t bytesRead = kChunkBytes; bytesRead > 0 && source.size <= limit && bytes.size() <= limit;) {
        const size_t before = bytes.size();
        bytes.resize(before + kChunkBytes);
        bytesRead = source.read(&bytes[before], kChunkBytes);
        bytes.resize(before + bytesRead);
    }
    if (source.size > limit || bytes.size() > limit)
        throw InputError(ErrorCode::LimitExceeded, source.place,
                         "the file is over the limit of {} MB for its kind. Check that it is the right file.",
                         limitMb);
    return bytes;
}

} // namespace plumb
