#include "core/files/text_file.h"

#include "core/files/byte_source.h"
#include "core/files/decoder.h"
#include "core/files/disk.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <array>
#include <fstream>
#include <random>

namespace plumb {
namespace {

namespace fs = std::filesystem;

std::string draftEnding() {
    return fmt::format(".{:08x}.part", std::random_device{}());
}

void checkReplaceable(const fs::path& file) {
    if (const std::string why = whyNotReplaceable(file); !why.empty())
        throw WriteError(pathToUtf8(file), why);
}

} // namespace

std::filesystem::path pathFromUtf8(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

std::string pathToUtf8(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

std::string readTextFile(const std::filesystem::path& path, int limitMb, Notices* notices) {
    return decodeText(readAll(openFile(path), limitMb), pathToUtf8(path), notices);
}

// Read by hand, because SQLite may write to a file merely to open it.
int projectFormatOf(const fs::path& path) {
    std::array<char, 100> bytes{};
    if (std::error_code error; fs::is_regular_file(path, error))
        std::ifstream(path, std::ios::binary).read(bytes.data(), bytes.size());
    const std::string_view header(bytes.data(), bytes.size());
    if (!header.starts_with("SQLite format 3") || header.substr(68, 4) != "PLMB")
        return 0;
    std::uint32_t format = 0;
    for (const char byte : header.substr(60, 4))
        format = format * 256 + static_cast<unsigned char>(byte);
    return std::max(0, static_cast<int>(format));
}

void refuseProjectName(const fs::path& path) {
    if (projectFormatOf(path) > 0)
        throw InputError(pathToUtf8(path), "this is a project, and was left as it is. Choose another name.");
    if (lowerCase(pathToUtf8(path.extension())) == ".plumb")
        throw InputError(pathToUtf8(path), "only a project's name ends with .plumb. Choose another ending.");
}

void checkPlaceToWrite(const fs::path& path) {
    if (const std::string why = whyNotAName(path); !why.empty())
        throw InputError(pathToUtf8(path), why);
    const fs::path folder = absolutePath(path).parent_path();
    if (isOutOfReach(folder))
        throw InputError(pathToUtf8(path),
                         "its folder cannot be opened. Check that you may open it, or choose another.");
    if (std::error_code error; !fs::is_directory(folder, error))
        throw InputError(pathToUtf8(path),
                         "its folder does not exist. Create it, or choose another." + adviceOnLength(path));
}

void writeTextFile(const std::filesystem::path& path, std::string_view text) {
    refuseProjectName(path);
    const DraftFile draft(path);
    draft.write(draft.path(), text);
    draft.putInPlace();
}

DraftFile::DraftFile(const std::filesystem::path& target) : m_target(target), m_path(target) {
    if (const std::string why = whyNotAName(target); !why.empty())
        throw WriteError(pathToUtf8(target), why);
    m_path += draftEnding();
}

DraftFile::~DraftFile() {
    std::error_code error;
    // A draft folder holds only files.
    for (const fs::path& file : listFolder(m_path))
        fs::remove(file, error);
    fs::remove(m_path, error);
}

void DraftFile::write(const fs::path& file, std::string_view text) const {
    std::ofstream stream(file, std::ios::binary);
    stream.write(text.data(), static_cast<std::streamsize>(text.size()));
    stream.close();
    if (!stream)
        fail();
}

void DraftFile::flush() const {
    for (const fs::path& file : listFolder(m_path))
        if (!flushToDisk(file))
            fail();
    if (!flushToDisk(m_path))
        fail();
}

void DraftFile::putInPlace() const {
    // A device or a pipe must not be replaced by a file.
    std::error_code error;
    if (fs::is_other(m_target, error))
        fail();
    flush();
    checkReplaceable(m_target);
    if (fs::is_regular_file(m_target, error))
        copyPermissions(m_target, m_path);
    if (!renameOver(m_path, m_target)) {
        // Windows keeps a folder's name while a scanner reads any file in it, though the files can move.
        if (!fs::is_directory(m_path, error) || !fs::create_directory(m_target, error))
            fail();
        moveFilesTo(m_target);
    }
    flushToDisk(absolutePath(m_target).parent_path());
}

void DraftFile::putFilesIn(const fs::path& folder) const {
    flush();
    moveFilesTo(folder);
}

void DraftFile::moveFilesTo(const fs::path& folder) const {
    const std::vector<fs::path> files = listFolder(m_path);
    if (files.empty())
        fail();
    // Before any is moved, or the folder would hold parts of two sets.
    for (const fs::path& file : files)
        checkReplaceable(folder / file.filename());
    for (const fs::path& file : files)
        if (!renameOver(file, folder / file.filename()))
            fail();
    flushToDisk(folder);
}

void DraftFile::fail() const {
    throw WriteError(pathToUtf8(m_target),
                     "the file cannot be written. Check that its folder exists, is writable and has room." +
                         adviceOnLength(m_target));
}

void DraftFile::removeLeftovers(const fs::path& target) {
    const std::string start = pathToUtf8(target.filename()) + '.';
    const size_t length = start.size() + draftEnding().size() - 1;
    std::error_code error;
    for (const fs::path& file : listFolder(target.parent_path()))
        if (const std::string name = pathToUtf8(file.filename());
            name.size() == length && name.starts_with(start) && name.ends_with(".part"))
            fs::remove(file, error);
}

} // namespace plumb
