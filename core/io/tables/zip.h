#pragma once

#include "core/compute/job.h"
#include "core/files/byte_source.h"

#include <chrono>
#include <memory>
#include <vector>

namespace plumb {

/// By its first bytes. Excel workbooks are zips too.
bool isZip(const std::filesystem::path& path);

/// Members are streamed, and never unpacked to disk. Throws InputError.
class ZipReader {
public:
    explicit ZipReader(const std::filesystem::path& path);

    /// Of the files, with their folders.
    const std::vector<std::string>& names() const { return m_names; }
    ByteSource open(const std::string& name) const;
    /// A zip holds local times without their zone, so only the times of one zip can be compared.
    std::chrono::sys_seconds lastWritten(const std::string& name) const;

private:
    std::string m_place;
    std::shared_ptr<void> m_archive;
    std::vector<std::string> m_names;
};

/// Packs the files of a folder. Returns whether it could.
bool writeZip(const std::filesystem::path& folder, const std::filesystem::path& zip, const Job& job);

/// Packs these files, by their names. Returns whether it could.
bool writeZip(const std::vector<std::pair<std::string, std::string>>& files,
              const std::filesystem::path& zip);

} // namespace plumb
