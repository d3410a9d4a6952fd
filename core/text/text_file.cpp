#include "core/text/text_file.h"

#include "core/text/byte_source.h"
#include "core/text/decoder.h"

#include <fmt/format.h>

#include <fstream>
#include <random>

namespace plumb {

std::filesystem::path pathFromUtf8(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

std::string pathToUtf8(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

std::string readTextFile(const std::filesystem::path& path, int limitMb) {
    return decodeText(readAll(openFile(path), limitMb), pathToUtf8(path));
}

void writeTextFile(const std::filesystem::path& path, std::string_view text) {
    const Draft draft(path);
    std::ofstream file(draft.path(), std::ios::binary);
    file.write(text.data(), static_cast<std::streamsize>(text.size()));
    file.close();
    if (!file)
        draft.fail();
    draft.putInPlace();
}

Draft::Draft(const std::filesystem::path& target) : m_target(target), m_path(target) {
    m_path += fmt::format(".{:08x}.part", std::random_device{}());
}

Draft::~Draft() {
    std::error_code error;
    std::filesystem::remove_all(m_path, error);
}

void Draft::putInPlace() const {
    // A device or a pipe must not be replaced by a file.
    std::error_code error;
    if (std::filesystem::is_other(m_target, error))
        fail();
    std::filesystem::rename(m_path, m_target, error);
    if (error)
        fail();
}

void Draft::fail() const {
    throw InputError(pathToUtf8(m_target),
                     "the file cannot be written. Check that its folder exists, is writable and has room.");
}

} // namespace plumb
