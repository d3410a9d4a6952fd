// Keeps large imported sets beside the project, as NAME.scenarios/KEY.plumbset. Each is written only once.
#pragma once

#include "core/project/project.h"

namespace plumb {

/// Returns the folder of a project's companion files: "review.scenarios" for "review.plumb".
std::filesystem::path companionFolder(const std::filesystem::path& project);

/// Connects the project's large sets to their files. A project that was renamed or copied finds them in the
/// folder of any project beside it. Returns a notice for each set that stays missing.
Notices openCompanionFiles(const std::filesystem::path& path, const Project& project);
/// Writes each large set that is not yet in the project's own folder, and makes it read from there. Throws
/// WriteError.
void saveCompanionFiles(const std::filesystem::path& path, const Project& project);
/// Deletes the files of the sets that the project no longer uses, unless another project beside it needs
/// them.
void removeUnusedCompanionFiles(const std::filesystem::path& path, const Project& project);

/// Throws InputError if the zip cannot be written, or exists and is not a copy of a project.
void checkSelfContainedCopyPath(const std::filesystem::path& zip);
/// Writes a zip of the saved project and its companion files. Throws InputError if any is missing.
void writeSelfContainedCopy(const std::filesystem::path& path, const std::filesystem::path& zip,
                            const Job& job);

} // namespace plumb
