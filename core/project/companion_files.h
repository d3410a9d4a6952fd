// Keeps large imported sets beside the project, as NAME.scenarios/KEY.plumbset. Each is written only once.
#pragma once

#include "core/project/project.h"

namespace plumb {

/// Returns the folder of a project's companion files: "review.scenarios" for "review.plumb".
std::filesystem::path companionFolder(const std::filesystem::path& project);

/// Connects the project's large sets to their files. A project that was renamed or copied finds them in the
/// folder of any project beside it. Returns a notice for each set that stays missing.
Notices openCompanionFiles(const std::filesystem::path& path, const Project& project);
/// Writes each large set that is not yet in the project's own folder, and makes it read from
/// there. A set that can no longer be read gets a notice, since the user's own work must still be
/// saved. Throws WriteError.
Notices saveCompanionFiles(const std::filesystem::path& path, const Project& project);
/// Returns the keys of the files in the folder that this project is responsible for: those that it
/// uses, and those of `earlier`, its list at the last save, that are not deleted yet. Any other file
/// may be another project's.
std::vector<std::string> ownCompanionKeys(const std::filesystem::path& path, const Project& project,
                                          std::vector<std::string> earlier);
/// Deletes those of the `own` files that the project no longer uses, unless another
/// project beside it needs them.
void removeUnusedCompanionFiles(const std::filesystem::path& path, const Project& project,
                                const std::vector<std::string>& own);

/// Throws InputError if the zip cannot be written, or exists and is not a copy of a project.
void checkSelfContainedCopyPath(const std::filesystem::path& zip);
/// Writes a zip of the saved project and its companion files. Throws InputError if any is missing or damaged.
void writeSelfContainedCopy(const std::filesystem::path& path, const std::filesystem::path& zip,
                            const Job& job);

} // namespace plumb
