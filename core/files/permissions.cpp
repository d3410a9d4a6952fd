#include "core/files/permissions.h"

#include <vector>

#ifdef _WIN32
#include <windows.h>
#else
#include <cerrno>
#include <fcntl.h>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>
#endif

namespace plumb {

#ifdef _WIN32

namespace {

/// Returns a security descriptor that holds the file's access list, or nothing if the file has none.
std::vector<char> readAccessList(const std::filesystem::path& path) {
    DWORD size = 0;
    GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
    std::vector<char> descriptor(size);
    if (GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, descriptor.data(), size, &size) == 0)
        descriptor.clear();
    return descriptor;
}

/// Makes a file's access list the only one that a folder, and every file created in it, will have.
void makeInheritable(PSECURITY_DESCRIPTOR descriptor) {
    BOOL present = FALSE;
    BOOL defaulted = FALSE;
    PACL list = nullptr;
    if (GetSecurityDescriptorDacl(descriptor, &present, &list, &defaulted) == 0 || list == nullptr)
        return;
    for (DWORD index = 0; index < list->AceCount; ++index)
        if (void* entry = nullptr; GetAce(list, index, &entry) != 0)
            static_cast<ACE_HEADER*>(entry)->AceFlags = OBJECT_INHERIT_ACE | CONTAINER_INHERIT_ACE;
    SetSecurityDescriptorControl(descriptor, SE_DACL_PROTECTED, SE_DACL_PROTECTED);
}

} // namespace

bool isReadOnly(const std::filesystem::path& path) {
    // On a folder the attribute does not prevent changes. For a path that is not there, every bit is set.
    return (GetFileAttributesW(path.c_str()) & (FILE_ATTRIBUTE_READONLY | FILE_ATTRIBUTE_DIRECTORY)) ==
           FILE_ATTRIBUTE_READONLY;
}

bool createPrivateFolder(const std::filesystem::path& folder, const std::filesystem::path& permissionSource) {
    // A new file is to have the access list that it inherits from its folder.
    const DWORD attributes = GetFileAttributesW(permissionSource.c_str());
    if ((attributes & FILE_ATTRIBUTE_DIRECTORY) != 0)
        return CreateDirectoryW(folder.c_str(), nullptr) != 0;
    std::vector<char> descriptor = readAccessList(permissionSource);
    SECURITY_ATTRIBUTES security{.nLength = sizeof(SECURITY_ATTRIBUTES)};
    if (!descriptor.empty()) {
        makeInheritable(descriptor.data());
        security.lpSecurityDescriptor = descriptor.data();
    }
    if (CreateDirectoryW(folder.c_str(), &security) == 0)
        return false;
    if ((attributes & FILE_ATTRIBUTE_ENCRYPTED) != 0)
        EncryptFileW(folder.c_str());
    return true;
}

void copyPermissions(const std::filesystem::path& from, const std::filesystem::path& to) {
    if (std::vector<char> descriptor = readAccessList(from); !descriptor.empty())
        SetFileSecurityW(to.c_str(), DACL_SECURITY_INFORMATION, descriptor.data());
}

#else

bool isReadOnly(const std::filesystem::path& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0)
        return false;
    return (status.st_mode & S_IWUSR) == 0 ||
           (faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0 && (errno == EACCES || errno == EROFS));
}

bool createPrivateFolder(const std::filesystem::path& folder,
                         const std::filesystem::path& /*permissionSource*/) {
    return mkdir(folder.c_str(), S_IRWXU) == 0;
}

void copyPermissions(const std::filesystem::path& from, const std::filesystem::path& to) {
    struct stat status {};
    if (stat(from.c_str(), &status) != 0)
        return;
    mode_t mode = status.st_mode & ACCESSPERMS;
    constexpr auto kSameOwner = static_cast<uid_t>(-1);
    const bool keptGroup = chown(to.c_str(), status.st_uid, status.st_gid) == 0 ||
                           chown(to.c_str(), kSameOwner, status.st_gid) == 0;
    if (!keptGroup)
        mode &= ~mode_t{S_IRWXG} | ((mode & S_IRWXO) << 3U);

    constexpr const char* kAccessList = "system.posix_acl_access";
    std::vector<char> list(XATTR_SIZE_MAX);
    if (const ssize_t size = getxattr(from.c_str(), kAccessList, list.data(), list.size()); size > 0)
        setxattr(to.c_str(), kAccessList, list.data(), static_cast<size_t>(size), 0);
    else
        removexattr(to.c_str(), kAccessList);
    chmod(to.c_str(), mode);
}

#endif

} // namespace plumb
